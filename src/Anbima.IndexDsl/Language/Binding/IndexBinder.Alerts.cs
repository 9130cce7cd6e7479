using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// The tests of the data: 'alerts', and 'notes', which is their short form.
internal sealed partial class IndexBinder
{
    private List<Alert> Alerts() =>
    [
        .. Named("notes", DataType.Boolean, new RuleStage(AllowedGrain.ByInstrument), before: 0)
            .Select(note => new Alert(note.Name, AlertSubject.Member, AlertSeverity.Note, note, Raises(Operators.IsTrue, note))
            {
                IsShortForm = true,
            }),
        .. layers.Merged("alerts").Where(declared => declared.Body is not null).Select(FittingAlert).OfType<Alert>(),
    ];

    private Node Raises(Function test, Rule when) => scope.Model.Nodes.Apply(test, when.Node);

    // An author may have replaced what a bundled alert reads by something that it cannot test. That must not stop the index.
    private Alert? FittingAlert(DeclaredEntry declared)
    {
        var (diagnostics, firstRule, fits) = (scope.Model.Diagnostics, index.Rules.Count, true);
        var outer = diagnostics.Redirect;
        if (outer is not null && SourceSet.IsBundled(declared.Entry.Key.Span.Source.Path))
            diagnostics.Redirect = Soften;
        var alert = BindAlert(declared);
        diagnostics.Redirect = outer;
        if (alert is { When.Node.Value: not 0 } && fits && !index.Rules.Values.Skip(firstRule).Any(rule => rule.Body.IsError))
            return alert;

        // An alert that can never be raised must not make the index read more tables.
        while (index.Rules.Count > firstRule)
            index.Rules.RemoveAt(index.Rules.Count - 1);
        return null;

        (Diagnostic, string?) Soften(Diagnostic inner)
        {
            if (inner.File is not { } file || !SourceSet.IsBundled(file))
                return outer(inner);
            fits = false;
            var name = declared.Entry.Name;
            return (new Diagnostic(Severity.Warning, Code.AlertLeftOut,
                $"the alert '{name}' does not fit '{index.Name}', and is left out: {inner.Message}",
                "under 'alerts', give that name a test of your own, or 'none'", index.Span), $"{index.Span} {name}");
        }
    }

    private Alert? BindAlert(DeclaredEntry declared)
    {
        var (name, body) = (declared.Entry.Name, declared.Body!);
        if (SubjectOf(declared) is not var (subject, isAtRebalancing, table) || (isAtRebalancing && declared.IsParents))
            return null;
        var isOfInstruments = table is null ? subject != AlertSubject.Day : table.Instruments is not null || table.ListsInstruments;
        if (isOfInstruments && table is null && index.Universe is null && scope.MustBeWhole)
        {
            scope.Model.Diagnostics.Error(Code.WrongGrain, declared.Entry.Key.Span,
                $"'{index.Name}' has no portfolio, so this alert has no instrument to test", "add 'for each: day'");
            return null;
        }

        var stage = new RuleStage(isOfInstruments ? AllowedGrain.ByInstrument : AllowedGrain.ByDay, KnownState.Everything)
        {
            Rows = table is null ? null : new TableRows(table),
        };
        var locals = new Dictionary<string, Rule>();
        var binder = new RuleBinder(scope, declared.File) { Arguments = table is null ? null : Columns(table), Locals = locals };
        var shown = new List<ShownValue>();
        foreach (var entry in body.Section("show"))
        {
            var (local, isPercent) = AlertKeys.LocalName(entry.Name);
            var value = (binder with { BeforeFirstDate = Absent.Blank }).Bind(entry, local, isPercent ? DataType.Number : null);
            locals[local] = Keep($"alerts/{name}/show/{entry.Name}", value, stage);
            shown.Add(new ShownValue(local.Replace('_', ' '), value, isPercent));
        }

        var severity =
            body.Text("severity") switch { "note" => AlertSeverity.Note, "grave" => AlertSeverity.Grave, _ => AlertSeverity.Warning };
        if (Bound("when", DataType.Boolean, stage, before: 0) is not { } when)
            return null;

        // A test that has no value for want of data says nothing. One that is undefined cannot say that all is well.
        return new Alert(name, subject, severity, when, Raises(Operators.IsTrueOrUndefined, when))
        {
            IsAtRebalancing = isAtRebalancing,
            Table = table,
            Shown = shown,
            GraveWhen = Bound("grave when", DataType.Boolean, stage, before: 0),
            GraveWeight = Bound("grave over weight", DataType.Number, OfTheIndex, before: Absent.Blank),
            AtStake = Bound("at stake", DataType.Number, stage, before: Absent.Blank),
        };

        Rule? Bound(string key, DataType type, RuleStage place, double before) => body.Entry(key) is { } entry
            && (binder with { BeforeFirstDate = before })
            .Bind(entry, key == "when" ? name : $"{name}: {key}", type, key == "when" ? body : null)
                is { IsNone: false } rule
            ? Keep($"alerts/{name}/{key}", rule, place)
            : null;
    }

    private (AlertSubject Subject, bool IsAtRebalancing, TableSchema? Table)? SubjectOf(DeclaredEntry alert)
    {
        if (alert.Body!.Scalar("for each") is not { Text: [_, ..] words } written)
            return (AlertSubject.Member, false, null);
        if (words.StartsWith(AlertKeys.RowOf, StringComparison.Ordinal))
        {
            var span = written.SpanOf(new Extent(AlertKeys.RowOf.Length, words.Length));
            var symbol = alert.File.Require(SymbolKind.Table, words[AlertKeys.RowOf.Length..], span, "table");
            if (symbol is { IsCashFlows: true })
                scope.Model.Diagnostics.Error(Code.BadTable, span, "cash flows are not read from a file", "write 'for each: member'");
            return symbol?.Table is { } table ? (AlertSubject.Row, false, table) : null;
        }

        if (!AlertKeys.Subjects.Contains(words))
        {
            scope.Model.Diagnostics.Unknown(Code.BadValue, written.Span, $"'for each' cannot be '{words}'", words, AlertKeys.Subjects,
                $"write one of: {string.Join(", ", AlertKeys.Subjects)}, {AlertKeys.RowOf}TABLE");
            return null;
        }

        var subject = words.Split(' ')[0] switch
        {
            "member" => AlertSubject.Member,
            "instrument" => AlertSubject.Instrument,
            "exclusion" => AlertSubject.Exclusion,
            _ => AlertSubject.Day,
        };
        return (subject, words.EndsWith("rebalancing", StringComparison.Ordinal), null);
    }

    // A row is tested on its own date, so 'date' keeps its meaning.
    private Dictionary<string, Term> Columns(TableSchema table) => scope.Model.Tables[table].Members
        .Where(column => table.IndexOf(column.Name) != table.DateColumn)
        .ToDictionary(column => column.Name,
            column => ExpressionBinder.TestedColumn(scope.Model.Nodes, table, table.IndexOf(column.Name), column.Span));
}
