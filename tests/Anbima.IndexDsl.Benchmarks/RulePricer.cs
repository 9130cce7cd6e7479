using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The bundled rules' own price, duration and convexity, through the evaluator, a batch of quotes at a time.</summary>
internal sealed class RulePricer
{
    private const int Batch = 512;

    private readonly IndexPlan index;
    private readonly Node[] nodes;
    private readonly Evaluator[] evaluators;
    private readonly (Day[] Days, int[] Bonds, int[] Rows)[] batches;

    public RulePricer(string folder, Quote[] quotes)
    {
        var compilation = Compilation.Bundled();
        var evaluator = new Evaluator(new Dataset(MarketData.FromFolders(folder)));
        index = compilation.Plan.Find("IRF-M");
        nodes = Array.ConvertAll(["price_at(rate)", "duration", "convexity"], name => compilation.Bind(index, name).Node);
        evaluators = [evaluator, evaluator.Twin()];

        var rowOf = evaluator.Universe(index.Universe!).Keys.ToDictionary(row => evaluator.IdOf(index.Universe!, row));
        batches = [.. quotes.Chunk(Batch).Select(batch => (
            Array.ConvertAll(batch, quote => quote.Day),
            Array.ConvertAll(batch, quote => rowOf[quote.Id]),
            Enumerable.Range(0, batch.Length).ToArray()))];
    }

    public BusinessCalendar Calendar => index.Calendar;

    public void Price(double[][] figures, int threads) => Parallel.For(0, threads, thread =>
    {
        for (var i = thread; i < batches.Length; i += threads)
            evaluators[thread].InBlock(() => Price(evaluators[thread], i, figures));
    });

    private void Price(Evaluator evaluator, int batch, double[][] figures)
    {
        var (days, bonds, rows) = batches[batch];
        var frame = Frame.OfDays(days).WithInstruments(index.Universe!, bonds, rows);
        for (var k = 0; k < nodes.Length; k++)
            Column.Full(evaluator.Evaluate(nodes[k], frame), days.Length).CopyTo(figures[k], batch * Batch);
    }
}
