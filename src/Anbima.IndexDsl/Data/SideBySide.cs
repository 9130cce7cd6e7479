using System.Runtime.ExceptionServices;

namespace Anbima.IndexDsl.Data;

/// <summary>Does pieces of work on plain threads, as the thread pool takes longer to start than a small table takes to load.</summary>
internal static class SideBySide
{
    /// <summary>Does each piece once, on this thread or another, and then throws the exception of the first that failed.</summary>
    public static void For(int count, Action<int> work)
    {
        var (next, failures) = (-1, new Exception?[count]);
        List<Thread> threads = [];
        while (threads.Count + 1 < Math.Min(Environment.ProcessorCount, count))
            threads.Add(new Thread(Work) { IsBackground = true });
        threads.ForEach(thread => thread.Start());
        Work();
        threads.ForEach(thread => thread.Join());
        if (Array.Find(failures, failure => failure is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);

        void Work()
        {
            while (Interlocked.Increment(ref next) is var i && i < count)
            {
                try
                {
                    work(i);
                }
                catch (Exception failure)
                {
                    failures[i] = failure;
                }
            }
        }
    }
}
