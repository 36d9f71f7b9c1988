namespace TbNotebooks;

// For the country model.
public static partial class Datasets
{
    /// <summary>
    /// India's national prevalence survey of 2019–2021 (ICMR, Table 20). <c>Survey</c> has each <c>survey_group</c>'s confirmed
    /// pulmonary TB per 100,000 adults, with its interval. <c>Groups</c> puts each surveyed state, the <c>area</c>, in its group.
    /// </summary>
    public static (Table Survey, Table Groups) IndiaSurvey()
    {
        Table printed = Csv.ReadBundled("published/india-survey.csv")
            .WithProvenance(new Provenance("India's national TB prevalence survey 2019–2021 (ICMR), Table 20"));
        var members = printed
            .Text("survey_group")
            .Zip(printed.Text("states"))
            .SelectMany(group => group.Second.Split('|'), (group, state) => (State: state, Group: group.First))
            .ToArray();
        return (
            printed.Without("states"),
            Table.From(
                printed.Provenance,
                ("area", members.Select(member => member.State)),
                ("survey_group", members.Select(member => member.Group))
            )
        );
    }

    /// <summary>
    /// A simulated country of 30 areas in six regions, with a national estimate, a survey of each <c>region</c>, one risk factor and
    /// outlines; and the truth behind it.
    /// </summary>
    public static (CountryModel Model, Fit Truth) SimulatedCountry() => Examples.Country();
}
