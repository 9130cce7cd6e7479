using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>How many of a test file's cases passed, and the reasons of each that failed.</summary>
internal sealed record CaseFileOutcome(string Path, int Passed, IReadOnlyList<IReadOnlyList<Diagnostic>> Failures);

/// <summary>Runs a case as <c>run</c> would, and holds the results to what it expects.</summary>
internal static class CaseRunner
{
    public static CaseFileOutcome Run(CaseFile file)
    {
        var failures = file.Cases.Select(test => Run(file.Rules, test)).Where(reasons => reasons.Count > 0).ToList();
        return new CaseFileOutcome(file.Path, file.Cases.Count - failures.Count, failures);
    }

    /// <summary>Why the case failed; nothing if it passed.</summary>
    public static IReadOnlyList<Diagnostic> Run(Compilation rules, TestCase test)
    {
        var (failures, error) = (new CaseFailures(test), test.Body["error"]);
        try
        {
            var result = IndexEngine.Run(rules.Plan, new Dataset(test.Data), test.Request);
            if (error is not null)
                failures.Fail(CaseCode.Unmet, error.Span, $"expected an error with {Quoted(error.Scalars)}, got none");
            foreach (var (day, expected) in test.Days)
            {
                new PortfolioCheck(result, day, failures).Check(expected);
                new FigureCheck(rules, result, day, failures).Check(expected);
                new AlertCheck(result, day, failures).Check(expected);
            }
        }
        catch (IndexDslException stop) when (error is null)
        {
            failures.Fail(CaseCode.Stopped, test.Entry.Key.Span, "the run stopped, for the reason below");
            failures.Reasons.AddRange(stop.Diagnostics);
        }
        catch (IndexDslException stop)
        {
            // The path is left out: a word of a file's name must not pass for a word of the message.
            var said = string.Join("; ", stop.Diagnostics.Select(reason => $"{reason.Code}: {reason.Message}"));
            if (error!.Scalars.Where(words => !said.Contains(words.Text, StringComparison.OrdinalIgnoreCase)).ToList() is [_, ..] lacking)
                failures.Fail(CaseCode.Unmet, lacking[0].Span, $"expected an error with {Quoted(lacking)}, got {said}");
        }

        return failures.Reasons;
    }

    private static string Quoted(IEnumerable<YamlScalar> words) => string.Join(" and ", words.Select(word => $"'{word.Text}'"));
}
