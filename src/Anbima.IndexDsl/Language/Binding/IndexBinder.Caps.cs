using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

// 'cap', and the named ones under 'caps'. Those that come after no other are the first step.
internal sealed partial class IndexBinder
{
    private List<Cap[]> CapSteps()
    {
        var declared = layers.Merged("caps");
        var steps = new SortedList<int, List<Cap>>();
        foreach (var (entry, isNamed) in declared.Select(named => ((DeclaredEntry?)named, true)).Prepend((layers["cap"], false)))
        {
            if (entry is null || BindCap(entry, isNamed) is not { } cap)
                continue;
            var place = StepOf(entry, declared, []);
            if (steps.TryAdd(place, [cap]))
                continue;
            RefuseIfApart(steps[place][0], cap, "price", other => other.Price);
            RefuseIfApart(steps[place][0], cap, "among", other => other.Among);
            steps[place].Add(cap);
        }

        return [.. steps.Values.Select(step => step.ToArray())];
    }

    private Cap? BindCap(DeclaredEntry cap, bool isNamed)
    {
        var section = isNamed ? "caps" : null;
        var (most, per, price) = (Part(cap, "at", DataType.Number, OfACandidate, section, before: 1),
            Part(cap, "per", null, OfACandidate, section),
            Part(cap, "price", DataType.Number, OfACandidate, section));
        var (where, among) = (Part(cap, "where", DataType.Boolean, OfACandidate, section, before: 1),
            Part(cap, "among", DataType.Boolean, OfACandidate, section, before: 1));
        if (most?.Node.Value is <= 0 or > 1)
        {
            scope.Model.Diagnostics.Error(Code.BadValue, most.Body.Span, "a cap is a weight above 0% and up to 100%",
                most.Node.Value is > 1 and <= 100 ? $"for a percentage, write {most.Body.Text}%"
                    : $"to have no cap, write '{cap.Entry.Name}: none'");
        }

        return most is null || price is null ? null
            : new Cap(isNamed ? cap.Entry.Name : null, most, per, price) { Where = where, Among = among };
    }

    private int StepOf(DeclaredEntry cap, IReadOnlyList<DeclaredEntry> named, List<DeclaredEntry> later)
    {
        if (cap.Body?.Scalar("after") is not { Text.Length: > 0 } after)
            return 0;
        scope.Model.Spend(named.Count, after.Span);
        later.Add(cap);
        var earlier = named.FirstOrDefault(other => other.Entry.Name == after.Text) ?? (after.Text == "cap" ? layers["cap"] : null);
        if (earlier is null)
        {
            var names = named.Select(other => other.Entry.Name).Where(name => name != cap.Entry.Name).ToList();
            if (scope.MustBeWhole)
                scope.Model.Diagnostics.Unknown(Code.UnknownName, after.Span, $"there is no cap '{after.Text}'", after.Text, names,
                    "name another entry under 'caps'");
        }
        else if (later.Contains(earlier))
        {
            scope.Model.Diagnostics.Error(Code.Cycle, after.Span, $"the cap '{cap.Entry.Name}' comes after itself",
                "one of them must come first");
        }
        else
        {
            return 1 + StepOf(earlier, named, later);
        }

        return 1;
    }

    private void RefuseIfApart(Cap first, Cap second, string key, Func<Cap, Rule?> part)
    {
        if (part(first)?.Node != part(second)?.Node && part(first) is not { Body.IsError: true }
            && part(second) is not { Body.IsError: true })
        {
            scope.Model.Diagnostics.Error(Code.BadValue, (part(second) ?? part(first))!.Span,
                $"'{first.Name ?? "cap"}' and '{second.Name}' hold together, so they need the same '{key}'",
                $"write it alike in both, or make '{second.Name}' a later step with 'after: {first.Name ?? "cap"}'");
        }
    }
}
