using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>
/// Follows a difference between two rules down through the definitions that they use, to those whose own text was edited.
/// </summary>
internal sealed class ChangeLocator(ComparedVersion old, ComparedVersion @new, IEnumerable<Rule> oldDefinitions,
    IEnumerable<Rule> newDefinitions,
    NodeFingerprints fingerprints)
{
    private static readonly Dictionary<string, string> NoRenaming = [];

    private readonly Dictionary<(Rule, Rule), List<IndexChange>> found = [];

    /// <summary>
    /// The edits that make two rules differ, each from the first day on which it can. There may be none, though they differ.
    /// </summary>
    public List<IndexChange> Edits(Rule before, Rule after)
    {
        if (!found.TryGetValue((before, after), out var edits))
            found[(before, after)] = edits = fingerprints.FirstDifference(before.Node, after.Node) is { } from
                ? Dated(Search(before, after), from) : [];
        return edits;
    }

    // No edit shows before the rules differ, and one at least must show by then.
    private static List<IndexChange> Dated(List<IndexChange> edits, Day from) =>
        edits.Exists(edit => edit.From <= from) ? edits.ConvertAll(edit => edit with { From = Day.Max(edit.From, from) })
            : edits.ConvertAll(edit => edit with { From = from });

    private List<IndexChange> Search(Rule before, Rule after)
    {
        var (was, now) = (new NormalizedText(before, NoRenaming), new NormalizedText(after, NoRenaming));
        var uses = Pairing.Of(Uses(before, was, oldDefinitions), Uses(after, now, newDefinitions),
            (a, b) => a.Name == b.Name && fingerprints.AreAlike(a, b),
            (a, b) => a.Name == b.Name,
            (a, b) => !now.Names.Contains(a.Name) && !was.Names.Contains(b.Name) && fingerprints.AreAlike(a, b),
            (a, b) => !@new.Defines(a.Name) && !old.Defines(b.Name));
        var (edits, renamed) = (new List<IndexChange>(), new Dictionary<string, string>());
        foreach (var (a, b) in uses)
        {
            if (a is not null && b is not null)
            {
                renamed[b.Name] = a.Name;
                edits.AddRange(Edits(a, b));
            }
        }

        if (was.FirstDifference(new NormalizedText(after, renamed)) is { } from)
        {
            var fresh = uses.Where(use => use.Old is null && !old.Defines(use.New!.Name)).Select(use => @new.Of(use.New)!).Distinct();
            var remark =
                string.Join("; ", fresh.Select(fileEntry => $"{fileEntry.Entry.Name} is new: {string.Join(", ", fileEntry.Lines)}"));
            edits.Add(new IndexChange(old.Of(before), @new.Of(after), ChangeEffect.Calculation, from)
            {
                Remark = remark.Length > 0 ? remark : null,
            });
        }
        else
        {
            // The text is the same, so a definition on one side alone has come to stand for a column or a default, or ceased to.
            var lone = uses.Where(use => use is (null, _) or (_, null) && !renamed.ContainsValue((use.Old ?? use.New)!.Name));
            edits.AddRange(lone.Select(use => new IndexChange(old.Of(use.Old), @new.Of(use.New), ChangeEffect.Calculation)));
        }

        return [.. edits.Distinct()];
    }

    /// <summary>The definitions that a rule's own text uses, with those that give the dates of its cash flows.</summary>
    private static List<Rule> Uses(Rule rule, NormalizedText text, IEnumerable<Rule> definitions)
    {
        var (uses, seen, waiting) = (new List<Rule>(), new HashSet<Term>(), new Stack<Term>([rule.Body]));
        while (waiting.TryPop(out var term))
        {
            if (!seen.Add(term))
                continue;
            var isOwn = rule.Versions.Concat(rule.Start).Any(v =>
                v.Scalar.Span is var text && text.Source == term.Span.Source && text.Start <= term.Span.Start && term.Span.End <= text.End);
            if (isOwn && term is ReferenceTerm reference)
                uses.Add(reference.Rule);
            else if (isOwn && ((term as AggregateTerm)?.Aggregate.Set ?? (term.Node.Operation as RowField)?.Rows) is CashFlows flows)
                uses.AddRange(definitions.Where(part => part.Name.Split('.') is [var owner, not "amount"] && owner == flows.Name));

            // The arguments of a call are the caller's text, but stand inside the definition's body.
            if (term is not ReferenceTerm || term.Span.Text.Contains('('))
                Array.ForEach(term.Operands, waiting.Push);
        }

        // A name for a fixed text, or for 'none', leaves no term behind once it is read as a value of another type.
        uses.AddRange(definitions.Where(used =>
            used != rule && text.Names.Contains(used.Name) && (used.Node.Operation is TextConstant || used.Node.Type == DataType.None)));
        return [.. uses.Distinct()];
    }
}
