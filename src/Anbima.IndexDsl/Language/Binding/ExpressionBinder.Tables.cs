using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

// Columns of input tables and of cash flows.
internal sealed partial class ExpressionBinder
{
    /// <summary>A column of the row that an aggregate or a check is at.</summary>
    public static Term RowColumn(NodeFactory nodes, TableSchema table, int column, SourceSpan span) =>
        CellOf(nodes, new RowField(new TableRows(table), column), table, column, span, null, []);

    /// <summary>A column of the row that an alert tests. It is read by the row's key, so that it has a value on other days too.</summary>
    public static Term TestedColumn(NodeFactory nodes, TableSchema table, int column, SourceSpan span)
    {
        if (table.ListsInstruments)
            return CellOf(nodes, new InstrumentField(table, column), table, column, span, null, []);
        if (table.Holds is Holds.Always or Holds.AsEvents || table.Key.Contains(column))
            return RowColumn(nodes, table, column, span);
        Term[] keys = [.. table.Key.Skip(table.Instruments is null ? 0 : 1).Select(key => RowColumn(nodes, table, key, span))];
        var row = nodes.Make(new FindRow(table), DataType.Number, Array.ConvertAll(keys, key => key.Node));
        return CellOf(nodes, new CellOfRow(table, column), table, column, span, row, keys);
    }

    private Term BindColumn(ColumnAccess access, SourceSpan span, bool isLatest)
    {
        var symbol = context.File.Require(SymbolKind.Table, access.Table.Text, SpanOf(access.Table), "table");
        if (symbol is { IsCashFlows: true } && !isLatest && access.Keys.Count == 0)
            return FlowColumn(symbol, access.Column, span);
        if (symbol is { IsCashFlows: true })
        {
            return Fail(Code.WrongArguments, span, "cash flows are read inside an aggregate, with no key",
                $"write, say, sum({symbol.Name}.amount where {symbol.Name}.date > date)");
        }

        if (symbol?.Table is not { } table)
            return Silent(span);
        var column = table.IndexOf(access.Column.Text);
        if (column < 0)
            return UnknownColumn(symbol, access.Column, [.. table.Columns.Select(c => c.Name)]);
        Model.Use(SpanOf(access.Column), symbol.Members[column]);

        var wanted = table.Key.Skip(table.Instruments is null ? 0 : 1).Select(key => table.Columns[key]).ToList();
        if (isLatest && table.Holds is Holds.Always or Holds.AsEvents)
        {
            return Fail(Code.WrongArguments, span, $"latest() needs a table with one row for a date, and {table.Name} is not one",
                "for events, write last(...)");
        }

        if (access.Keys.Count == 0 && table.ListsInstruments)
            return InstrumentColumn(table, column, span);
        if (access.Keys.Count == 0 && !isLatest && (wanted.Count > 0 || table.Holds == Holds.AsEvents))
            return RowColumn(Nodes, table, column, span);
        if (access.Keys.Count != wanted.Count || table.Holds == Holds.AsEvents)
        {
            var keyed = wanted.Count == 0 || table.Holds == Holds.AsEvents ? "" : $"[{string.Join(", ", wanted.Select(key => key.Name))}]";
            return Fail(Code.WrongArguments, span, $"these keys do not pick a row of {table.Name}",
                $"write {table.Name}{keyed}.{access.Column.Text}");
        }

        var keys = access.Keys.Zip(wanted, (key, declared) => Bind(key, declared.Type, $"the key '{declared.Name}'")).ToArray();
        if (!Fit(table.Instruments is { } universe ? [InstrumentColumn(universe, 0, span), .. keys] : keys))
            return Silent(span);
        var row = Nodes.Make(new FindRow(table, isLatest ? column : null), DataType.Number, Array.ConvertAll(keys, key => key.Node));
        return CellOf(Nodes, new CellOfRow(table, column), table, column, span, row, keys);
    }

    // A column that names an instrument holds its row, and reads as its id.
    private static CellTerm CellOf(NodeFactory nodes, Operation read, TableSchema table, int column, SourceSpan span, Node? row,
        Term[] keys)
    {
        var declared = table.Columns[column];
        var node = nodes.Make(read, declared.RefersTo is null ? declared.Type : DataType.Number, row is null ? [] : [row]);
        if (declared.RefersTo is { } instruments)
            node = nodes.Make(new CellOfRow(instruments, instruments.Key[0]), DataType.Text, node);
        return new CellTerm(node, span, table, column, row, keys);
    }

    private CellTerm InstrumentColumn(TableSchema table, int column, SourceSpan span) =>
        CellOf(Nodes, new InstrumentField(table, column), table, column, span, null, []);

    /// <summary>A bare name as a column of the index's universe, or else of the one table of instruments in sight that has it.</summary>
    private Term? InstrumentColumn(string name, SourceSpan span)
    {
        IReadOnlyList<Symbol> tables = Scope.Plan.Universe is { } universe && universe.IndexOf(name) >= 0
            ? [Model.Tables[universe]]
            : context.File.InstrumentTablesWith(name);
        if (tables.Count > 1)
        {
            return Scope.IsAbstract ? Silent(span)
                : Fail(Code.AmbiguousName, span, $"both {tables[0].Name} and {tables[1].Name} have a column '{name}'",
                    $"write {tables[0].Name}.{name} or {tables[1].Name}.{name}");
        }

        if (tables is not [{ Table: { } found } symbol])
            return null;
        Model.Use(span, symbol.Members[found.IndexOf(name)]);
        return InstrumentColumn(found, found.IndexOf(name), span);
    }

    private Term FlowColumn(Symbol symbol, Name column, SourceSpan span)
    {
        if (column.Text is not ("date" or "amount"))
            return UnknownColumn(symbol, column, ["date", "amount"]);
        if (Flows(symbol, span) is not { } flows)
            return Silent(span);
        var date = flows is CashFlows
            ? new Term(Nodes.Make(new RowField(flows, 0), DataType.Date), span)
            : FlowRule(symbol, "date", DataType.Date, span);
        if (column.Text == "date")
            return date;
        var amount = FlowRule(symbol, "amount", DataType.Number, span);
        return Fit(date, amount) ? amount : Silent(span);
    }

    private RowSet? Flows(Symbol symbol, SourceSpan span)
    {
        if (symbol.Body.Scalar("of") is not { Text.Length: > 0 } of || Scope.Universe(of, symbol.File) is not { } universe
            || (symbol.Body["last"] ?? symbol.Body["date"]) is null)
            return null;
        if (symbol.Body["date"] is not null)
            return ListedFlows(symbol, universe, span);
        Term[] terms = [FlowRule(symbol, "last", DataType.Date, span), FlowRule(symbol, "every", DataType.Months, span),
            FlowRule(symbol, "after", DataType.Date, span), FlowRule(symbol, "end of month", DataType.Boolean, span)];
        if (!Fit([InstrumentColumn(universe, 0, span), .. terms]))
            return null;
        if (Array.Find(terms, term => term.Node.Grain.PerDay || term.Node.Grain.Rows is not null) is not ReferenceTerm varying)
            return new CashFlows(symbol.Name, universe, terms[0].Node, terms[1].Node, terms[2].Node, terms[3].Node);
        Fail(Code.WrongGrain, varying.Rule.Body.Span, "the dates of cash flows must be fixed for each instrument",
            "use only the instrument's own columns here");
        return null;
    }

    /// <summary>The table whose rows are the flows. Their dates lie ahead, so its rows must hold before them.</summary>
    private TableRows? ListedFlows(Symbol symbol, TableSchema universe, SourceSpan span)
    {
        if (symbol.Body.Entries.FirstOrDefault(entry => entry.Name is "last" or "every" or "after" or "end of month") is { } counted)
        {
            Fail(Code.WrongShape, counted.Key.Span, $"'{counted.Name}' does not go with 'date', which takes the flows from a table",
                "keep one of the two");
            return null;
        }

        var date = FlowRule(symbol, "date", DataType.Date, span);
        if (date.Node.Grain.Rows is TableRows { Table.Holds: Holds.Always or Holds.UntilNextRow } rows
            && rows.Table.Instruments == universe)
            return rows;
        if (date is ReferenceTerm { IsError: false } written)
        {
            Fail(Code.WrongGrain, written.Rule.Body.Span,
                $"'date' needs a column of a table that lists the flows of {universe.Name} in advance",
                "give that table 'key: [id, due]', where 'due' is the flow's date, and no 'holds'");
        }

        return null;
    }

    // Each key of the cash flows is bound as a definition would be, so that it is done once and a cycle is found.
    private Term FlowRule(Symbol flows, string key, DataType type, SourceSpan span)
    {
        if (flows.Body.Entry(key) is not { } entry)
            return Literal(Absent.Blank, type, span);
        if (flows.Members.Find(member => member.Entry == entry) is not { } rule)
            flows.Members.Add(rule = new Symbol(SymbolKind.Definition, $"{flows.Name}.{key}", entry, flows.File));
        var term = Refer(rule, [], span);
        return term is ReferenceTerm reference && term.Type != type ? Expect(reference.Rule.Body, type, $"'{key}'") : term;
    }

    private Term UnknownColumn(Symbol table, Name column, string[] columns)
    {
        Model.Diagnostics.Unknown(Code.UnknownName, SpanOf(column), $"{table.Name} has no column '{column.Text}'", column.Text, columns,
            $"its columns are: {string.Join(", ", columns)}");
        return Silent(SpanOf(column));
    }
}
