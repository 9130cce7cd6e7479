using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The bundled rules' own price, duration and convexity, a batch of quotes at a time.</summary>
internal sealed class RulePricer
{
    private const int Batch = 512;

    private readonly IndexPlan index;
    private readonly Rule[] rules;
    private readonly RuleEvaluation[] evaluations;
    private readonly (Day[] Days, int[] Bonds)[] batches;

    public RulePricer(string folder, Quote[] quotes)
    {
        var (compilation, data) = (Compilation.Bundled(), new Dataset(MarketData.FromFolders(folder)));
        index = compilation.Plan.Find("IRF-M");
        rules = Array.ConvertAll(["price_at(rate)", "duration", "convexity"], name => compilation.Bind(index, name));
        evaluations = [RuleEvaluation.On(data), RuleEvaluation.On(data)];
        var bonds = evaluations[0].RowsOf(index.Universe!, quotes.Select(quote => quote.Id));
        batches = [.. quotes.Select(quote => quote.Day).Chunk(Batch).Zip(bonds.Chunk(Batch))];
    }

    public BusinessCalendar Calendar => index.Calendar;

    public void Price(double[][] figures, int threads) => Parallel.For(0, threads, thread =>
    {
        for (var i = thread; i < batches.Length; i += threads)
        {
            var values = evaluations[thread].ForInstruments(rules, index.Universe!, batches[i].Days, batches[i].Bonds);
            for (var k = 0; k < rules.Length; k++)
                values[k].CopyTo(figures[k], i * Batch);
        }
    });
}
