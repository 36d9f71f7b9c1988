using TbNotebooks.Benchmarks;

IBenchmark[] all =
[
    .. typeof(IBenchmark)
        .Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
if (all.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()) is not IBenchmark chosen)
{
    Console.Error.WriteLine("Name a benchmark or a long statistical check:");
    Array.ForEach(all, benchmark => Console.Error.WriteLine($"  {benchmark.Name, -22}{benchmark.Description}"));
    return 2;
}

System.Globalization.CultureInfo.CurrentCulture = System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System
    .Globalization
    .CultureInfo
    .InvariantCulture;
chosen.Run(args[1..]);
return Environment.ExitCode;
