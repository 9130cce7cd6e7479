using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Turns a table's declaration into its schema.</summary>
internal sealed class TableBinder(DiagnosticBag diagnostics, IReadOnlyList<string> indexNames)
{
    private const string Optional = "optional ";

    /// <summary>Types that say how a cell is read, which only a column can have.</summary>
    public const string MonthlyPercent = "monthly percent", IndexName = "index name";

    public const string NoCalendar = "none";

    public static readonly IReadOnlyDictionary<string, DataType> Types = new Dictionary<string, DataType>
    {
        ["number"] = DataType.Number,
        ["percent"] = DataType.Number,
        ["text"] = DataType.Text,
        ["date"] = DataType.Date,
        ["boolean"] = DataType.Boolean,
    };

    /// <summary>Whether a table's columns name no other table, so that it can be bound before those that do.</summary>
    public static bool StandsAlone(Symbol table) => table.Body.Section("columns").All(column =>
        column.Value is not YamlScalar type || table.File.Lookup(SymbolKind.Table, WithoutOptional(type.Text)) is []);

    public TableSchema? Bind(Symbol symbol)
    {
        var body = symbol.Body;
        if (body.Section("columns").Count > RuleLimits.Columns)
            throw SemanticModel.OverLimit(symbol.Span, $"the table has more columns than the limit of {RuleLimits.Columns}");
        symbol.Members.AddRange(body.Section("columns").Select(entry => new Symbol(SymbolKind.Column, entry.Name, entry, symbol.File)));
        var columns = symbol.Members.Select(BindColumn).OfType<ColumnSchema>().ToList();
        Holds? holds = body.Text("holds") switch
        {
            null or "always" => Holds.Always,
            "on its date" => Holds.OnItsDate,
            "until the next row" => Holds.UntilNextRow,
            "as events" => Holds.AsEvents,
            _ => null,
        };
        if (body["columns"] is YamlMapping { Entries: [] })
            return Refuse(symbol.Span, $"{symbol.Name} has no columns", "list them under 'columns', each as 'name: type'");
        if (columns.Count == 0 || columns.Count < symbol.Members.Count || holds is null
            || body.Entries.Any(entry => RuleFileShape.Table[entry.Name] is null))
            return null;

        var key = new List<int>();
        foreach (var name in body["key"]?.Scalars ?? [])
        {
            var column = columns.FindIndex(c => c.Name == Accents.Compose(name.Text));
            if (column < 0 && name.Text.Length == 0)
                return null;
            if (column < 0)
            {
                diagnostics.Unknown(Code.UnknownName, name.Span, $"{symbol.Name} has no column '{name.Text}'", name.Text,
                    columns.Select(c => c.Name),
                    name.Text.Contains(',') ? $"write a list in square brackets: [{name.Text}]"
                        : $"its columns are: {string.Join(", ", columns.Select(c => c.Name))}");
                return null;
            }

            // Events are never looked up by their key, so an empty cell can tell two apart.
            if (columns[column].IsOptional && (holds != Holds.AsEvents || columns[column].RefersTo is not null))
                return Refuse(name.Span, $"'{name.Text}' is part of the key, so it cannot be optional", "remove 'optional' from its type");
            if (!key.Contains(column) && (holds == Holds.Always || name.Text != TableSchema.DateName))
                key.Insert(columns[column].RefersTo is null ? key.Count : 0, column);
        }

        if (key.Count(column => columns[column].RefersTo is not null) > 1)
            return Refuse(body["key"]!.Span, "a key can name only one instrument", "declare the other column as text");
        if (holds != Holds.Always && !columns.Exists(c => c is { Name: TableSchema.DateName, Type.Kind: TypeKind.Date, IsOptional: false }))
        {
            return Refuse(symbol.Span, $"the rows of {symbol.Name} hold '{body.Text("holds")}', but have no date",
                "add the column 'date: date'");
        }

        if (holds == Holds.Always && body.Flag("daily"))
            return Refuse(symbol.Span, $"{symbol.Name} is daily, but its rows always hold", "add 'holds: on its date'");
        var calendar = body.Scalar("calendar");
        if (calendar is { Text: not ("" or NoCalendar) } && !body.Flag("daily"))
            return Refuse(calendar.Span, $"{symbol.Name} has a calendar, but is not daily", "add 'daily: yes', or remove the calendar");
        return new TableSchema(symbol.Name, holds.Value, columns, key)
        {
            IsDaily = body.Flag("daily"),
            IsOptional = body.Flag("optional"),
            Calendar = body.Flag("daily") ? CalendarOf(calendar, symbol.File) : null,
            IsCalendarStated = calendar is not null,
        };
    }

    private static BusinessCalendar? CalendarOf(YamlScalar? name, FileScope file) => name switch
    {
        null => file.Visible(SymbolKind.Calendar) is [var only] ? only.Calendar : null,
        { Text: NoCalendar } => null,
        _ => file.Require(SymbolKind.Calendar, name.Text, name.Span, "calendar")?.Calendar,
    };

    private ColumnSchema? BindColumn(Symbol column)
    {
        if (column.Entry.Value is not YamlScalar { Text.Length: > 0 } declared)
            return null;
        var name = WithoutOptional(declared.Text);
        var isOptional = name != declared.Text;
        var span = declared.SpanOf(new Extent(declared.Text.Length - name.Length, declared.Text.Length));
        if (name == MonthlyPercent)
            return new ColumnSchema(column.Name, DataType.Number, isOptional, IsPercent: true) { IsMonthly = true };
        if (name == IndexName)
            return new ColumnSchema(column.Name, DataType.Text, isOptional) { IndexNames = indexNames };
        if (TypeNamed(name, span, column.File) is { } type)
            return new ColumnSchema(column.Name, type, isOptional, IsPercent: name == "percent");
        if (column.File.Find(SymbolKind.Table, name, span) is { } table)
        {
            if (table.Table is { ListsInstruments: true } instruments)
                return new ColumnSchema(column.Name, DataType.Text, isOptional, RefersTo: instruments);
            if (table.Table is not null || !StandsAlone(table) || table.IsCashFlows)
            {
                Refuse(span, $"{name} is not a table of instruments",
                    "such a table has no dates, one key of type text, and no column that names another table");
            }
        }
        else
        {
            ReportUnknownType(name, span, column.File,
                column.File.Visible(SymbolKind.Table).Where(other => !other.Members.Contains(column)).Select(other => other.Name)
                    .Concat([MonthlyPercent, IndexName]));
        }

        return null;
    }

    private static string WithoutOptional(string type) =>
        type.StartsWith(Optional, StringComparison.Ordinal) ? type[Optional.Length..].TrimStart() : type;

    public static DataType? TypeNamed(string name, SourceSpan span, FileScope file) =>
        Types.GetValueOrDefault(name)
            ?? (file.Find(SymbolKind.Enumeration, name, span) is { } found ? new DataType(TypeKind.Enumeration, found.Enumeration) : null);

    public void ReportUnknownType(string name, SourceSpan span, FileScope file, IEnumerable<string> others)
    {
        if (file.Document.IsIncomplete || diagnostics.IsFull
            || file.ReportUnused(SymbolKind.Enumeration, name, span, $"there is no type '{name}'"))
            return;
        var known = Types.Keys.Concat(file.Visible(SymbolKind.Enumeration).Select(symbol => symbol.Name)).Concat(others).ToList();
        diagnostics.Unknown(Code.UnknownName, span, $"there is no type '{name}'", name, known,
            $"the types here are: {string.Join(", ", known)}");
    }

    private TableSchema? Refuse(SourceSpan span, string message, string? help = null)
    {
        diagnostics.Error(Code.BadTable, span, message, help);
        return null;
    }
}
