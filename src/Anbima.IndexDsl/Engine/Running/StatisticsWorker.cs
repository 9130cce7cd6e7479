using System.Collections.Concurrent;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Alerts;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Engine.Running;

/// <summary>
/// Has each block of days described, and tested for alerts, once its levels are known. Neither feeds anything back, so other threads
/// do it while the levels go on, each with an evaluator of its own; the blocks are then put together in order.
/// </summary>
internal sealed class StatisticsWorker : IDisposable
{
    private const int MostWorkers = 7;

    /// <summary>With one block waiting for it, a worker would run dry while the thread of the levels describes another.</summary>
    private const int BlocksAhead = 2;

    private readonly Evaluator evaluator;
    private readonly AlertLog alerts;
    private readonly List<Block> blocks = [];
    private readonly BlockingCollection<Block> waiting = [];
    private readonly Task[] workers;
    private int forgotten;

    public StatisticsWorker(Evaluator evaluator, AlertLog alerts, bool isParallel)
    {
        (this.evaluator, this.alerts) = (evaluator, alerts);
        workers = new Task[isParallel ? Math.Min(Environment.ProcessorCount - 1, MostWorkers) : 0];
        for (var i = 0; i < workers.Length; i++)
        {
            var twin = evaluator.Twin();
            workers[i] = Task.Factory.StartNew(
                () => Drain(twin), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>Whether a block's portfolios are let go once it is described.</summary>
    public bool Forgets { get; init; }

    /// <summary>Whether a block takes so much memory to describe that the thread of the levels had better wait than help.</summary>
    public bool IsLarge { get; init; }

    public void Add(Day from, Day to, ResultRecorder[] recorders)
    {
        blocks.Add(new Block(from, to, recorders, alerts));

        // While the workers are behind, this thread describes the block itself, and has its prices at hand.
        if (IsLarge && workers.Length > 0)
            SpinWait.SpinUntil(() => waiting.Count < workers.Length || Array.Exists(workers, worker => worker.IsCompleted));
        if (waiting.Count >= (IsLarge ? 1 : BlocksAhead) * workers.Length)
            blocks[^1].Describe(evaluator);
        else
            waiting.Add(blocks[^1]);
        for (; Forgets && forgotten < blocks.Count && blocks[forgotten].IsDescribed; forgotten++)
        {
            // The next block's alerts need the last close of this one, which goes when that block is done.
            foreach (var (index, history) in evaluator.Histories)
            {
                var calendar = index.Calendar.Actual;
                history.Forget(calendar.Add(blocks[forgotten].From, -1), calendar.Preceding(blocks[forgotten].To) - 1);
            }
        }
    }

    /// <summary>Hands each recorder its days.</summary>
    /// <exception cref="IndexDslException">The earliest that any block met.</exception>
    public void Finish()
    {
        waiting.CompleteAdding();
        Drain(evaluator);
        Task.WhenAll(workers).GetAwaiter().GetResult();
        foreach (var block in blocks)
        {
            if (block.Failure is not null)
                throw block.Failure;
            foreach (var (recorder, recorded) in block.Recorders.Zip(block.Recorded))
                recorder.Add(recorded);
            alerts.Add(block.Raised);
        }
    }

    public void Dispose()
    {
        waiting.CompleteAdding();
        Task.WaitAny(Task.WhenAll(workers));
        waiting.Dispose();
    }

    private void Drain(Evaluator own)
    {
        foreach (var block in waiting.GetConsumingEnumerable())
            own.InBlock(() => block.Describe(own));
    }

    private sealed record Block(Day From, Day To, ResultRecorder[] Recorders, AlertLog Alerts)
    {
        private volatile bool isDescribed;

        public bool IsDescribed => isDescribed;

        public RecordedDays[] Recorded { get; private set; } = [];

        public List<RaisedAlert> Raised { get; private set; } = [];

        public IndexDslException? Failure { get; private set; }

        public void Describe(Evaluator evaluator)
        {
            try
            {
                Recorded = Array.ConvertAll(Recorders, recorder => recorder.Describe(evaluator, From, To));
                Raised = Alerts.Test(evaluator, From, To);
                isDescribed = true;
            }
            catch (IndexDslException failure)
            {
                Failure = failure;
            }
        }
    }
}
