using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TbNotebooks.Cli;
using TbNotebooks.Tables;

namespace TbNotebooks.Tests;

public sealed class PhrasebookTests
{
    private static readonly IReadOnlyDictionary<string, string> English = Phrasebook.English.Phrases;

    private static readonly string[] Sources =
    [
        .. new[] { "TbNotebooks", "TbNotebooks.Charts" }
            .SelectMany(project =>
                Directory.GetFiles(Path.Combine(Shared.Repository, "src", project), "*.cs", SearchOption.AllDirectories)
            )
            .Select(File.ReadAllText)
            .Where(code => code.Contains("Message") || code.Contains("Phrase")),
    ];

    public static TheoryData<Language> Translations => [.. Enum.GetValues<Language>().Except([Language.English])];

    [Theory]
    [MemberData(nameof(Translations))]
    public void Every_key_is_translated_with_the_same_placeholders(Language language)
    {
        IReadOnlyDictionary<string, string> phrases = Phrasebook.Of(language.Code()).Phrases;

        Assert.Equal(English.Keys.Order(), phrases.Keys.Order());
        Assert.All(English, english =>
        {
            string translated = phrases[english.Key];
            Assert.Equal(Placeholders(english.Value), Placeholders(translated));
            Assert.DoesNotMatch("[{}]", Phrasebook.Placeholder().Replace(translated, ""));
            Assert.DoesNotMatch(@"\b(the|is|are|and|with|that)\b", translated);
        });
    }

    [Fact]
    public void Every_model_of_the_command_line_has_a_title_and_a_method() => Assert.All(ModelKind.All(), kind =>
        {
            Assert.Contains($"model.{kind.Name}.title", English);
            Assert.Contains($"model.{kind.Name}.method.1", English);
        });

    [Fact]
    public void Every_kind_of_period_has_a_name() => Assert.All(Enumerable.Range(0, 60), inYear =>
        {
            Assert.Contains($"periods.{new Period(2020, InYear: inYear).Kind}", English);
            Assert.Contains($"periods.{new Period(2020, InYear: inYear, IsFiscal: true).Kind}.one", English);
        });

    /// <summary>Many warnings are too rare for any test to raise, and one that lacked an argument would end a user's fit.</summary>
    [Fact]
    public void Each_call_names_a_key_and_gives_all_its_arguments()
    {
        var calls = (
            from code in Sources
            from call in CSharpSyntaxTree
                .ParseText(code)
                .GetRoot()
                .DescendantNodes()
                .OfType<InvocationExpressionSyntax>()
            where Regex.IsMatch(call.Expression.ToString(), @"(^Message\.Of|\bPhrase|^Escaped)$")
            from key in call.ArgumentList.Arguments[0].DescendantNodes().OfType<LiteralExpressionSyntax>()
            where key.Token.Value is string text && text.Contains('.')
            select (Key: key.Token.ValueText, Names: ArgumentNames(call))
        ).ToArray();

        Assert.InRange(calls.Length, 200, int.MaxValue);
        Assert.All(calls, call =>
        {
            string phrases = Assert.Contains(call.Key, English) + English.GetValueOrDefault($"{call.Key}.one");
            Assert.Empty(
                Phrasebook.Placeholder().Matches(phrases).Select(found => found.Groups["name"].Value).Except(call.Names)
            );
        });
    }

    /// <summary>This also finds a misspelt key that reaches its message through a variable.</summary>
    [Fact]
    public void Every_key_is_used()
    {
        string[] madeFromNames = ["model", "quantity", "observed", "setting", "input", "engine", "name", "periods"];
        HashSet<string> literals =
        [
            .. Sources
                .SelectMany(code => Regex.Matches(code, "\"([a-z_]+\\.[a-z_]+)\""))
                .Select(found => found.Groups[1].Value),
        ];

        Assert.All(English.Keys.Where(key => !madeFromNames.Contains(key.Split('.')[0])), key =>
            Assert.Contains(Regex.Replace(key, @"\.one$", ""), literals)
        );
    }

    [Theory]
    [InlineData(Language.English, "12,345.7", "mean 1234, standard deviation 0.25")]
    [InlineData(Language.Portuguese, "12.345,7", "média 1234; desvio-padrão 0,25")]
    [InlineData(Language.Spanish, "12\u202F345,7", "media 1234; desviación estándar 0,25")]
    [InlineData(Language.French, "12\u202F345,7", "moyenne 1234\u202F; écart-type 0,25")]
    public void Numbers_take_the_reader_s_marks_and_names_stay_as_written(
        Language language,
        string number,
        string words
    )
    {
        string note = language.Phrase(
            "covariate.standardised",
            new
            {
                column = "pm2.5 {sd}",
                mean = 1234.0,
                sd = 0.25,
            }
        );

        Assert.Equal(number, language.Fixed(12345.67, 1));
        Assert.Contains(words, note);
        Assert.Contains("pm2.5 {sd}", note);
    }

    [Fact]
    public void A_note_is_a_warning_by_its_kind_and_not_by_its_words()
    {
        Table table = Toy.TrendTable(areas: 3, years: 3)
            .WithNotes("Check the file: a title said so.", TableNote.Doubting(Message.Verbatim("Anything.")));

        Assert.Equal("Anything.", Assert.Single(table.Warnings).Text);
    }

    private static IEnumerable<string> Placeholders(string phrase) =>
        Phrasebook.Placeholder().Matches(phrase).Select(found => found.Value).Distinct().Order();

    private static string[] ArgumentNames(InvocationExpressionSyntax call) =>
        call.ArgumentList.Arguments is [_, { Expression: AnonymousObjectCreationExpressionSyntax given }]
            ? [.. given.Initializers.Select(member => member.NameEquals?.Name.ToString() ?? member.GetLastToken().Text)]
            : [];
}
