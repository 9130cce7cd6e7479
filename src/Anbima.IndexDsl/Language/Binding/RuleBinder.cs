using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Binds a rule in any of its forms, and joins its dated versions into one term.</summary>
/// <param name="Scope">The index for which the rule is bound.</param>
/// <param name="File">The file in which it is written.</param>
internal sealed partial record RuleBinder(IndexScope Scope, FileScope File)
{
    /// <summary>A definition with arguments is written out anew at each call, which takes as long as this many operations.</summary>
    private const int CostOfACall = 16;

    /// <summary>The values of the names that stand for arguments, or for a row's columns in a table's check.</summary>
    public IReadOnlyDictionary<string, Term>? Arguments { get; init; }

    /// <summary>The values that an alert shows, which its later values and its tests may name.</summary>
    public IReadOnlyDictionary<string, Rule>? Locals { get; init; }

    /// <summary>The definition that is being bound, if it is one.</summary>
    public Symbol? Within { get; init; }

    /// <summary>What a rule with no <c>initially</c> gives before its first date.</summary>
    public double BeforeFirstDate { get; init; } = Absent.Missing;

    private NodeFactory Nodes => Scope.Model.Nodes;

    private DiagnosticBag Diagnostics => Scope.Model.Diagnostics;

    public Rule Bind(YamlEntry entry, string name, DataType? expected, YamlMapping? citedBy = null)
    {
        // An alert's arguments are the columns of its table, which are the same for every index.
        var canBeShared = (Arguments is null || Locals is not null) && Own is null && !File.Document.MayHaveAliases;
        var (model, shared) = (Scope.Model, canBeShared ? Scope.Shared : null);
        if (shared?.Find(entry, name, expected) is { } known)
            return known;
        var ownReads = model.OwnReads;
        var rule = BindAnew(entry, name, expected, citedBy);
        if (rule.Body.IsError || model.IsWatched(entry.Key.Span.Source))
            model.OwnReads++;
        else if (model.OwnReads == ownReads)
            shared?.Add(entry, name, expected, rule);
        return rule;
    }

    private Rule BindAnew(YamlEntry entry, string name, DataType? expected, YamlMapping? citedBy)
    {
        var details = entry.Value as YamlMapping;
        if (Within is not null && Own is null && (details?.Entry("starts on") ?? details?.Entry("starts at")) is { } start)
            return BindCarried(entry, start, name, expected);
        Scope.Model.Spend((details?.Entries.Count ?? 1) + (Arguments is null ? 0 : CostOfACall), entry.Key.Span);
        var written = Wordings(entry).ToList();
        var versions = written.Where(w => w.Entry.Value is YamlScalar)
            .Select(RuleVersion (w) => Version(w.From, (YamlScalar)w.Entry.Value, name, expected)).ToList();
        var body = versions.Count == 0 || versions.Count < written.Count ? new Term(Nodes.Error, entry.Key.Span)
            : versions is [{ From: null } only] ? only.Body
            : Dated(versions, [.. written.Select(w => w.Entry.Key.Span)], entry.Key.Span);
        var rule = new Rule(name, entry.Key.Span, body, versions)
        {
            Source = details?.Text("source") ?? citedBy?.Text("source"),
            About = details?.Text("about") ?? citedBy?.Text("about"),
        };
        Scope.Model.Record(entry, rule, Scope);
        return rule;
    }

    private IEnumerable<(Day? From, YamlEntry Entry)> Wordings(YamlEntry entry)
    {
        if (entry.Value is not YamlMapping details)
            return [(null, entry)];
        var wordings = details.Entries.Select(e => (From: ShapeChecker.DateOf(e), Entry: e))
            .Where(w => w.From is not null || w.Entry.Name is "is" or "initially").ToList();
        if (wordings.Count > 1 && details.Entry("is") is { } plain)
            Diagnostics.Error(Code.WrongShape, plain.Key.Span, $"'{entry.Name}' changes with the date, so it cannot also have 'is'",
                "write 'initially' for its first wording");
        else if (wordings.Count == 0 && details.Entries.All(e => e.Name is "about" or "source"))
            Diagnostics.Error(Code.MissingKey, entry.Key.Span, $"'{entry.Name}' has no expression", "add 'is:' and the expression");
        else if (wordings.Count > 1 && wordings.GroupBy(w => w.From).FirstOrDefault(same => same.Count() > 1) is { } twice)
            Diagnostics.Error(Code.DuplicateKey, twice.Last().Entry.Key.Span,
                $"this date is already given on line {twice.First().Entry.Key.Span.Line}", "keep one of the two");
        else
            return wordings.OrderBy(w => w.From);
        return [];
    }

    private WrittenVersion Version(Day? from, YamlScalar scalar, string name, DataType? expected)
    {
        // YAML takes the quotes off "text", so where text is due, a bare value is read as such.
        if (expected?.Enumeration is { } enumeration && RankOf(scalar, enumeration) is { } rank)
            return new WrittenVersion(from, scalar, new Term(Nodes.Constant(rank, expected), scalar.Span));
        var binder = new ExpressionBinder(this, scalar) { Expected = expected };
        if (scalar is { MayBeBareValue: true, Expression: null } && !Scope.Layers.IsIncomplete && !File.Document.IsIncomplete)
        {
            Scope.Model.Spend(scalar.Text.Length, scalar.Span);
            if (expected?.Enumeration is { } values)
                binder.UnknownValue(scalar.Text, scalar.Span, values);
            else
                ExpressionParser.Parse(scalar, Diagnostics);
        }

        var term = scalar.Expression is null ? new Term(Nodes.Error, scalar.Span) : binder.Bind(scalar.Expression);
        return new WrittenVersion(from, scalar, expected is null ? term : binder.Expect(term, expected, $"'{name}'"));
    }

    // Spaces play no part, so that the layout of an expression never changes what it means.
    private int? RankOf(YamlScalar scalar, Enumeration enumeration)
    {
        if (enumeration.Spellings.TryGetValue(Accents.Compose(scalar.Text), out var rank))
            return rank;
        Scope.Model.Spend(enumeration.Spellings.Count / 4, scalar.Span);
        var tight = Tight(scalar.Text);
        return enumeration.Spellings.Where(spelling => Tight(spelling.Key) == tight).Min(spelling => (int?)spelling.Value);

        static string Tight(string words) => string.Concat(words.Where(letter => !char.IsWhiteSpace(letter)));
    }

    private Term Dated(List<RuleVersion> versions, SourceSpan[] keys, SourceSpan span)
    {
        var operands = new List<Term>();
        for (var i = versions.Count - 1; i >= 0; i--)
        {
            if (versions[i].From is { } from)
                operands.Add(new Term(Nodes.Apply(Operators.AtMost, Nodes.Constant(from, DataType.Date), Nodes.Today), keys[i]));
            operands.Add(versions[i].Body);
        }

        return new ExpressionBinder(this, versions[0].Scalar).Choice(operands, span, BeforeFirstDate);
    }
}
