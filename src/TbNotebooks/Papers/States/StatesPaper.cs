namespace TbNotebooks.Papers;

/// <summary>Chitwood et al. (2021), "Bayesian evidence synthesis to estimate subnational TB incidence: an application in Brazil", Epidemics 35, 100443.</summary>
public static partial class StatesPaper
{
}
