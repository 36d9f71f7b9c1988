namespace TbNotebooks;

/// <summary>Variants of any model that keep its type.</summary>
public static partial class ModelVariants
{
    /// <summary>The model with one parameter's prior replaced. The name is that of the parameter table.</summary>
    public static TModel WithPrior<TModel>(this TModel model, string parameter, Prior prior)
        where TModel : Model =>
        (TModel)((Model)model with { ReplacedPriors = model.ReplacedPriors.SetItem(parameter, prior) });
}
