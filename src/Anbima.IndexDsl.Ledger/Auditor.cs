using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What an audit found wrong, how many results it computed again, and the ledger's last call.</summary>
internal sealed record Audit(IReadOnlyList<Diagnostic> Problems, int Results, Call? Last);

/// <summary>Checks a ledger's hash chain, and makes each of its calls again from nothing but the ledger.</summary>
internal sealed class Auditor(LedgerReader ledger)
{
    private const int MostShown = 5;
    private const string NotComputed = "is in the ledger, but the call does not compute it";

    private (int Rules, Compilation Compilation, Dataset? Data)? kept;
    private int results;

    /// <param name="file">The ledger.</param>
    /// <param name="hash">A hash that was kept elsewhere, and that some call must have.</param>
    public static Audit Run(LedgerFile file, string? hash) => file.Read(database =>
    {
        database.Execute("BEGIN");
        var breaks = HashChain.Breaks(database);
        var problems = breaks.ConvertAll(text => Problem(LedgerCode.BrokenChain, text));
        try
        {
            var ledger = LedgerReader.Latest(database);
            if (hash is not null && database.Query("SELECT 1 FROM calls WHERE hash = lower(?1)", _ => true, hash).Count == 0)
            {
                problems.Add(Problem(LedgerCode.BrokenChain,
                    $"no call has the hash {hash}: the ledger was cut short or rewritten, or it is another one"));
            }

            var numbers = database.Query("SELECT call FROM calls ORDER BY call DESC", row => row.GetInt32(0));
            database.Execute("COMMIT");

            var auditor = new Auditor(ledger);
            var failures = numbers.ConvertAll(number => (Number: number, Texts: auditor.Check(number)));
            foreach (var (number, texts) in Enumerable.Reverse(failures).Where(failure => failure.Texts.Count > 0))
            {
                problems.AddRange(texts.Select(text => Problem(LedgerCode.NotReproduced, $"call {number}: {text}")));
                if (breaks.Count == 0 && ledger.Call(number).Release is { Caveat: { } caveat } release)
                {
                    problems.Add(Problem(LedgerCode.NotReproduced, $"call {number}: {caveat}",
                        $"the chain is whole, so the numbers stand and the ledger goes on; audit the call with release {release.Number}"));
                }
            }

            return new Audit(problems, auditor.results, ledger.Last);
        }
        catch (Exception) when (breaks.Count > 0)
        {
            // A ledger that was tampered with may be unreadable in any way, and the breaks already say why.
            return new Audit(problems, 0, null);
        }

        Diagnostic Problem(string code, string text, string? help = null) => new(Severity.Error, code, text, help, file.Path);
    });

    // Loading is most of the cost, so calls are taken from the last, and each is first tried on the data of a later one, cut at its day.
    private List<string> Check(int number)
    {
        var failures = Failures(number, out var count, out var wasOwnData);
        if (failures.Count > 0 && !wasOwnData)
        {
            kept = kept is { } known ? known with { Data = null } : null;
            failures = Failures(number, out count, out _);
        }

        results += count;
        return failures.Count <= MostShown ? failures : [.. failures.Take(MostShown), $"and {failures.Count - MostShown} more differences"];
    }

    private List<string> Failures(int number, out int count, out bool isOwnData)
    {
        (count, isOwnData) = (0, true);
        try
        {
            var call = ledger.Call(number);
            if (kept?.Rules != call.Rules)
                kept = (call.Rules, RuleFiles.Of(ledger.Database, call).Compilation, null);
            var (_, compilation, data) = kept.Value;
            isOwnData = data is null || data.LastDay < call.Day || data.KeepsClosedDays != call.Release.KeptClosedDays;
            kept = (call.Rules, compilation, data = isOwnData ? InputLog.Rebuild(ledger.Database, call) : data!);
            return Compare(call, compilation, data, out count);
        }
        catch (Exception failure) when (failure is IndexDslException || LedgerFile.IsBadValue(failure))
        {
            return [$"it cannot be computed again: {(failure as IndexDslException)?.Diagnostics[0].Message ?? failure.Message}"];
        }
    }

    private List<string> Compare(Call call, Compilation compilation, Dataset data, out int count)
    {
        var after = ledger.After(call.Number);
        var publications = ledger.PublicationsBy(call.Number).ToDictionary(publication => publication.Name);
        var targets =
            publications.Values.Select(publication =>
                new Target(ledger.Require(publication.Name), compilation.Plan.Find(publication.Name), publication.Last));
        var runs = new LedgerCalculation(ledger.After(call.Number - 1), ledger.Starts, compilation, call.Day, call.CorrectsFrom)
            .Run(data, targets);
        var failures = new List<string>();
        var stored = ledger.ResultsBy(call.Number).ToDictionary(result => (result.Name, result.Day));
        count = stored.Count;

        // A correction stores only the days that it changed; the others must be as they stood.
        foreach (var now in runs.SelectMany(run => run.Results))
        {
            if (!stored.Remove((now.Name, now.Day), out var published))
                published = after.ResultsOf(now.Name, now.Day, now.Day).FirstOrDefault();
            if (published is not null)
                failures.AddRange(Difference.Between(published, now, publications[now.Name]).Select(difference => difference.ToString()));
            else
                failures.Add($"{now.Name} on {now.Day} is not in the ledger");
        }

        foreach (var (name, day) in stored.Keys)
            failures.Add($"{name} on {day} {NotComputed}");
        var states = runs.SelectMany(run => run.States(_ => null)).ToDictionary(state => (state.Cohort, state.Key, state.Day));
        foreach (var state in ledger.StatesBy(call.Number))
        {
            if (states.TryGetValue((state.Cohort, state.Key, state.Day), out var now))
                failures.AddRange(Difference.Between(state, now).Select(difference => difference.ToString()));
            else
                failures.Add($"the checkpoint of {state.Key} on {state.Day} {NotComputed}");
        }

        return failures;
    }
}
