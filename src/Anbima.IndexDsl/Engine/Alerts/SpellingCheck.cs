using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>
/// Finds one thing under two spellings, which the rules would take for two: in a column of text that is a key or that a calculation
/// reads, and between such a column and the text that a calculation matches it with.
/// </summary>
internal sealed class SpellingCheck(EvaluationPlan plan, Dataset data, IReadOnlyList<TableSchema> loaded)
{
    private List<Node> Calculation => field ??= [.. Node.Walk(plan.Order.SelectMany(index => index.Calculation).Select(rule => rule.Node))];

    public IEnumerable<Diagnostic> Of(TableSchema schema)
    {
        for (var column = 0; column < schema.Columns.Count; column++)
        {
            var field = new Field(schema, column);
            if (schema.Columns[column] is not { Type.Kind: TypeKind.Text, RefersTo: null, IndexNames: null }
                || !(schema.Key.Contains(column) || Calculation.Exists(node => FieldOf(node) == field)))
                continue;
            var pairs = Pairs([.. TextsOf(field)], [.. MatchedWith(field)]);
            foreach (var (first, second) in pairs.Take(TableLimits.ErrorsReported))
                yield return Warning(field, first, second);
            if (pairs.Count - TableLimits.ErrorsReported is > 0 and var more)
            {
                var message = $"{field}: {more} more texts have two spellings";
                yield return new Diagnostic(Severity.Warning, "D049", message, file: data[schema].Files[0]) { IsGrave = true };
            }
        }
    }

    private static Field? FieldOf(Node node) => node.Operation switch
    {
        InstrumentField field => new Field(field.Table, field.Column),
        CellOfRow cell => new Field(cell.Table, cell.Column),
        RowField { Rows: TableRows rows } field => new Field(rows.Table, field.Column),
        _ => null,
    };

    /// <summary>Each of a column's texts that is like an earlier one, and each text from elsewhere that is only like one of them.</summary>
    private static List<(Text First, Text Second)> Pairs(List<Text> own, List<Text> others)
    {
        var exact = own.Select(text => text.Value).ToHashSet();
        Dictionary<string, List<(Text Text, LooseText Loose)>> seen = [];
        List<(Text First, Text Second)> pairs = [];
        foreach (var text in own.Concat(others.Where(other => !exact.Contains(other.Value)).DistinctBy(other => other.Value)))
        {
            var (loose, alike) = (LooseText.Of(text.Value), (Text?)null);
            foreach (var key in (ReadOnlySpan<string>)(loose.Runs == loose.Joined ? [loose.Runs] : [loose.Runs, loose.Joined]))
            {
                var group = seen.TryGetValue(key, out var known) ? known : seen[key] = [];
                alike ??= group.Find(earlier => earlier.Loose.IsLike(loose)).Text;
                if (exact.Contains(text.Value))
                    group.Add((text, loose));
            }

            if (alike is not null)
                pairs.Add((alike, text));
        }

        return pairs;
    }

    // The lines stay out of the message, which must not change when rows are added above them.
    private static Diagnostic Warning(Field field, Text first, Text second)
    {
        var (here, there) = second.Origin is null ? (first, second) : (second, first);
        var message =
            $"{field}: {TableDiagnostics.Quote(there.Value)} and {TableDiagnostics.Quote(here.Value)} look like two spellings "
            + "of one thing, but count as two";
        var help = $"{TableDiagnostics.Quote(there.Value)} is {(there.Origin is { } other ? $"at {other}" : "in the rules")}; "
            + (Accents.Compose(here.Value) == Accents.Compose(there.Value) ? "one has its accents as characters of their own; " : "")
            + "if they are one, write both alike";
        return new Diagnostic(Severity.Warning, "D049", message, help, here.Origin!.Value.File, here.Origin.Value.Line) { IsGrave = true };
    }

    /// <summary>The texts that a calculation tests a column against, or looks up in it.</summary>
    private IEnumerable<Text> MatchedWith(Field field)
    {
        var place = field.Table.Key.Where(key => field.Table.Columns[key].RefersTo is null).ToList().IndexOf(field.Column);
        var others = Calculation.Select(node => node switch
        {
            { Operation: Apply apply, Arguments: [var a, var b] } when apply.Function == Operators.Equal =>
                FieldOf(a) == field ? b : FieldOf(b) == field ? a : null,
            { Operation: FindRow find } when find.Table == field.Table => node.Arguments.ElementAtOrDefault(place),
            _ => null,
        });
        return others.OfType<Node>().Distinct().SelectMany(node =>
            node.Operation is TextConstant constant ? [new Text(constant.Text, null)]
            : FieldOf(node) is { } other && loaded.Contains(other.Table) ? TextsOf(other)
            : []);
    }

    /// <summary>A column's texts in order, each with a row that has it.</summary>
    private IEnumerable<Text> TextsOf(Field field)
    {
        if (field.Table.Columns[field.Column].RefersTo is { } instruments)
            return TextsOf(new Field(instruments, instruments.Key[0]));
        var (table, seen, texts) = (data[field.Table], new HashSet<int>(), new List<Text>());
        var codes = table.Columns[field.Column];
        for (var row = 0; row < codes.Length; row++)
        {
            if (!double.IsNaN(codes[row]) && seen.Add((int)codes[row]))
                texts.Add(new Text(data.Symbols[codes[row]], table.OriginOf(row)));
        }

        return texts.OrderBy(text => text.Value, StringComparer.Ordinal);
    }

    private sealed record Field(TableSchema Table, int Column)
    {
        public override string ToString() => $"{Table.Name}.{Table.Columns[Column].Name}";
    }

    /// <summary>A text and where it stands; nowhere if it is in the rules.</summary>
    private sealed record Text(string Value, RowOrigin? Origin);
}
