using System.Text.Json;
using System.Text.Json.Nodes;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>The comparison for programs. Every key is always there; what does not apply is null. Gaps and weights are fractions.</summary>
internal static class DiffJson
{
    public static void Write(DiffResult result, TextWriter output)
    {
        var root = new JsonObject
        {
            ["changes_calculation"] = result.Diff.Changes.Any(change => change.AffectsCalculation),
            ["note"] = result.Note,
            ["announced"] = Date(result.Announced),
            ["changes"] = List(result.Diff.Changes, change => Of(change, result)),
            ["rewordings"] = List(result.Diff.Rewordings, rewording =>
                new JsonObject { ["rule"] = rewording.Subject.Name, ["before"] = Of(rewording.Before), ["after"] = Of(rewording.After) }),
            ["impact"] = result.Impact is { } impact ? Of(impact, result) : null,
            ["errors"] = List(result.ImpactFailure, reason => reason.ToString()),
        };

        output.WriteLine(JsonText.Of(writer => root.WriteTo(writer)));
    }

    private static JsonObject Of(Change change, DiffResult result) => new()
    {
        ["number"] = result.NumberOf(change),
        ["rule"] = change.Subject.Name,
        ["kind"] = Word(change.Kind),
        ["effect"] = Word(change.Effect),
        ["from"] = Date(change.From),
        ["before"] = Of(change.Before),
        ["after"] = Of(change.After),
        ["note"] = change.Remark,
        ["reaches"] = List(change.Reaches, reach => new JsonObject
        {
            ["index"] = reach.Index,
            ["effect"] = Word(reach.Effect),
            ["from"] = Date(reach.From),
            ["through"] = reach.Through,
        }),
        ["notice"] = result.Judge(change) is { } notice
            ? new JsonObject { ["standing"] = Word(notice.Verdict), ["days"] = notice.NoticeDays, ["earliest"] = Date(notice.Earliest) }
            : null,
    };

    private static JsonObject? Of(RuleFileEntry? fileEntry) => fileEntry is null ? null : new()
    {
        ["text"] = string.Join('\n', fileEntry.Lines),
        ["clause"] = fileEntry.Clause,
        ["file"] = fileEntry.Span.Source.Path,
        ["line"] = fileEntry.Span.Line,
        ["column"] = fileEntry.Span.Column,
    };

    private static JsonObject Of(Impact impact, DiffResult result) => new()
    {
        ["synthetic"] = result.IsSynthetic,
        ["indices"] = List(impact.Indices, Of),
        ["alone"] = List(impact.Alone, single => new JsonObject
        {
            ["change"] = result.NumberOf(single.Change),
            ["obstacle"] = single.Obstacle,
            ["indices"] = List(single.Indices, Of),
        }),
        ["notes"] = List(impact.Caveats, caveat => caveat),
    };

    private static JsonObject Of(IndexImpact index) => new()
    {
        ["index"] = index.Name,
        ["from"] = Date(index.Days[0]),
        ["to"] = Date(index.Days[^1]),
        ["first_difference"] = Date(index.FirstDifference),
        ["largest_gap"] = Number(index.LargestGap.Gap),
        ["largest_gap_on"] = Date(index.FirstDifference is null ? null : index.LargestGap.Day),
        ["final_gap"] = Number(index.FinalGap),
        ["final_level"] = Pair((index.OldLevels[^1], index.NewLevels[^1])),
        ["tracking_error"] = Number(index.TrackingError),
        ["months"] = List(index.MonthsThatDiffer, month => ImpactPage.Month(month)),
        ["duration"] = Pair(index.Mean("duration")),
        ["turnover"] = Pair(index.Portfolios.Turnover),
        ["statistics"] = List(index.Statistics, shift => new JsonObject
        {
            ["name"] = shift.Name,
            ["mean"] = Pair((shift.OldMean, shift.NewMean)),
            ["last"] = Pair((shift.OldLast, shift.NewLast)),
        }),
        ["instruments"] = List(index.Portfolios.Movers, mover => new JsonObject
        {
            ["id"] = mover.Id,
            ["change"] = mover.Movement,
            ["date"] = Date(mover.Day),
            ["weight"] = Pair((mover.OldWeight, mover.NewWeight)),
        }),
    };

    private static JsonObject? Pair((double? Old, double? New)? values) =>
        values is var (old, @new) ? new JsonObject { ["old"] = Number(old), ["new"] = Number(@new) } : null;

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    private static double? Number(double? value) => value is { } known ? PaperMath.Round(known, 10) + 0.0 : null;

    private static string? Date(Day? day) => day is { } known ? known.ToString() : null;

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
