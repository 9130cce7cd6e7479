using Anbima.IndexDsl.Benchmarks;

// Runs every benchmark, or those named, and prints each as a Markdown table.
var benchmarks = new OrderedDictionary<string, Action<Bench>>
{
    ["editor"] = EditorBenchmark.Run,
    ["family"] = FamilyBenchmark.Run,
    ["pricing"] = PricingBenchmark.Run,
    ["scale"] = ScaleBenchmark.Run,
    ["nesting"] = NestingBenchmark.Run,
    ["import"] = ImportBenchmark.Run,
    ["ledger"] = LedgerBenchmark.Run,
    ["first-publish"] = FirstPublishBenchmark.Run,
};

if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

using var bench = new Bench();
foreach (var (name, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"\n## {name}\n");
    run(bench);
}

return 0;
