using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// Without 'over', an aggregate runs over the rows that its argument reads or, if it reads none, over the index's members.
internal sealed partial class ExpressionBinder
{
    private Term BindAggregate(Builtin builtin, Call call, SourceSpan span)
    {
        var (name, reducer, over) = (builtin.Name, builtin.Reducer!.Value, call.Over);
        var arguments = call.Arguments.Select(argument => argument.Value).ToList();
        if (name == "count" && over is null && arguments is [Name table] && context.File.Lookup(SymbolKind.Table, table.Text) is not [])
            (over, arguments) = (table, []);
        var count = reducer is Reducer.WeightedMean or Reducer.Percentile ? 2 : 1;
        if (arguments.Count != count && !(name == "count" && arguments.Count == 0))
        {
            return Fail(Code.WrongArguments, span, $"{name}() takes {Arguments(count)}, but is given {arguments.Count}",
                $"write it as {builtin.Usage}");
        }

        if (over is Name { Text: "parts" })
            return OverParts(reducer, call, span);

        var values = arguments.Select(argument => Reducible(name, reducer, Bind(argument))).ToArray();
        var filter = call.Where is null ? null : Bind(call.Where, DataType.Boolean, "'where'");
        var key = call.By is null ? null : Bind(call.By);
        Term[] parts = [.. values, .. new[] { filter, key }.OfType<Term>()];
        if (!Fit(parts))
            return Silent(span);
        var grain = parts.Aggregate(default(Grain), (all, part) => all.With(part.Node.Grain));
        if ((over is null ? Implied(name, grain, parts.Length == 0, span) : NamedSet(over)) is not { } set
            || !Covers(set, grain, reducer, key, span) || (reducer == Reducer.Percentile && !IsOneFraction(values[1], set)))
            return Silent(span);
        var ends = over is DaysFromTo window ? Ends(window, parts) : [];
        if (!Fit([.. parts, .. ends]))
            return Silent(span);

        if (reducer == Reducer.Count && values is [var test])
        {
            test = name == "all" ? Apply(Operators.Not, test.Span, test) : test;
            (filter, values) = (filter is null
                ? test
                : new Term(Nodes.Logic(decisive: false, filter.Node, test.Node), test.Span, filter, test), []);
        }

        var aggregate = new Aggregate(reducer, set)
        {
            Value = values.ElementAtOrDefault(0)?.Node,
            Weight = values.ElementAtOrDefault(1)?.Node,
            Filter = filter?.Node,
            Key = key?.Node,
            After = ends is [var from, _] ? Nodes.Apply(Operators.AddDays, from.Node, Nodes.Constant(-1, DataType.Days)) : null,
            Until = ends.LastOrDefault()?.Node,
        };
        var node = Nodes.Aggregate(aggregate,
            reducer is Reducer.Min or Reducer.Max or Reducer.First or Reducer.Last or Reducer.Median ? values[0].Type : DataType.Number);
        if (set is DaySet && Model.Lookback.WindowDays(node) > RuleLimits.WindowDays)
            return Fail(Code.OverLimit, span, $"this looks back over more than the limit of {RuleLimits.WindowDays} business days");
        var zero = Nodes.Constant(0, DataType.Number);
        var result = name switch
        {
            "any" => Nodes.Apply(Operators.Less, zero, node),
            "all" => Nodes.Apply(Operators.Equal, node, zero),
            _ => node,
        };
        return new AggregateTerm(result, span, (Aggregate)node.Operation, key is null ? values : [.. values, key], filter, ends);
    }

    private Term[] Ends(DaysFromTo window, Term[] parts)
    {
        var (from, to) = (Bind(window.From, DataType.Date, "'from'"), Bind(window.To, DataType.Date, "'to'"));
        return Array.Find(parts, part => part.Node.ReadsData || part.Node.ReadsState) is { } read && IsAhead(to.Node)
            ? [from, Fail(Code.LooksAhead, to.Span, $"'{read.Text}' is not known yet on this later date",
                "a rule can read market data only up to the day being computed")]
            : [from, to];
    }

    private bool IsOneFraction(Term fraction, RowSet set)
    {
        var grain = fraction.Node.Grain;
        if (fraction.Node.Value is < 0 or > 1)
            Fail(Code.BadValue, fraction.Span, "a percentile is from 0% to 100%", fraction.Node.Value is > 1 and <= 100
                ? $"write {fraction.Text}%" : null);
        else if (set is DaySet ? grain.PerDay : set is Members or AllInstruments ? grain.Universe is not null : grain.Rows is not null)
            Fail(Code.WrongGrain, fraction.Span, $"this must be the same for all of {set}", "name it with 'let' before the percentile");
        else
            return true;
        return false;
    }

    private Term Reducible(string name, Reducer reducer, Term value) => reducer switch
    {
        Reducer.Count => Expect(value, DataType.Boolean, $"{name}()"),
        Reducer.First or Reducer.Last or Reducer.CountDistinct => value,
        Reducer.Min or Reducer.Max or Reducer.Rank or Reducer.Median => value.IsError || value.Type.IsOrdered ? value
            : Fail(Code.WrongType, value.Span, $"{name}() needs values that have an order, and {value.Type.InWords} has none"),
        _ => Expect(value, DataType.Number, $"{name}()"),
    };

    private RowSet? Implied(string name, Grain grain, bool isBare, SourceSpan span)
    {
        if (grain.Rows is { } rows)
            return rows;
        if (grain.Universe is null && !isBare)
            Fail(Code.WrongGrain, span, $"{name}() has nothing to run over, as its value is {grain}",
                "give it a value per instrument, or say what with 'over', as in 'over last 21 bd' or 'over days from start to date'");
        else if (Scope.Plan.Universe is null)
            NoPortfolio(span);
        else
            return new Members(Scope.Itself);
        return null;
    }

    private RowSet? NamedSet(Expression over)
    {
        var span = SpanOf(over);
        if (over is DaysFromTo)
            return new DaysBetween(Scope.Plan.Calendar);
        if (over is LastDays last)
        {
            var period = Bind(last.Period, DataType.BusinessDays, "'over last'");
            if (period.Node.Value is >= 1 and var days)
                return new PastDays((int)days, Scope.Plan.Calendar);
            if (!period.IsError)
                Fail(Code.BadValue, period.Span, "'over last' needs a fixed number of business days, 1 or more");
            return null;
        }

        if (over is Name { Text: "members" })
            return Implied("", default, isBare: true, span);
        return context.File.Require(SymbolKind.Table, ((Name)over).Text, span, "table") switch
        {
            { IsCashFlows: true } flows => Flows(flows, span),
            { Table: { ListsInstruments: true } universe } => new AllInstruments(universe),
            { Table: { } table } => new TableRows(table),
            _ => null,
        };
    }

    private bool Covers(RowSet set, Grain grain, Reducer reducer, Term? key, SourceSpan span)
    {
        var universe = set switch
        {
            Members m => m.Index.Universe,
            AllInstruments all => all.Universe,
            CashFlows f => f.Universe,
            TableRows t => t.Table.Instruments,
            _ => null,
        };
        if ((grain.Rows ?? set) != set || (universe ?? grain.Universe) != (grain.Universe ?? universe))
            Fail(Code.WrongGrain, span, $"this runs over {set}, but its value is {grain}");
        else if (set is not (Members or AllInstruments) && (key is not null || reducer == Reducer.Rank))
            Fail(Code.WrongGrain, span, $"rank() and 'by' compare instruments, but this runs over {set}");
        else
            return true;
        return false;
    }

    /// <summary>Writes the aggregate out, with its arguments as each of the combined indices sees them.</summary>
    private Term OverParts(Reducer reducer, Call call, SourceSpan span)
    {
        if (reducer is not (Reducer.Sum or Reducer.WeightedMean) || (call.Where ?? call.By) is not null)
            return Fail(Code.WrongArguments, span, "'over parts' goes with sum() or weighted_mean(), without 'where' or 'by'");
        if (Scope.Sources.Count == 0)
        {
            return Scope.MustBeWhole
                ? Fail(Code.IncompleteIndex, span, $"'{Scope.Plan.Name}' has no parts", "list them under 'combines'")
                : Silent(span);
        }

        var rows = Scope.Sources.Select(part =>
            call.Arguments.Select(a => Expect(Within(part, a.Value, SpanOf(a.Value)), DataType.Number, "'over parts'")).ToArray()).ToList();
        if (reducer == Reducer.Sum)
            return Total(rows.Select(row => row[0]));
        var zero = Literal(0, DataType.Number, span);
        var weighted = rows.Select(row =>
            Choice([Apply(Operators.Equal, span, row[1], zero), zero, Apply(Operators.Multiply, span, row)], span, Absent.Missing));
        return Apply(Operators.Divide, span, Total(weighted), Total(rows.Select(row => row[1])));

        Term Total(IEnumerable<Term> terms) => terms.Aggregate((a, b) => Apply(Operators.Add, span, a, b));
    }
}
