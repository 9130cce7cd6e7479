using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>
/// The rules of libraries that were bound for one index and mean the same for others: those in which every name means the same, and whose
/// calendar and universe are the same. A rule that reads its index's own level, portfolio, schedule, name or parts is not among them.
/// </summary>
internal sealed class SharedRules
{
    private readonly List<Symbol> names;
    private readonly List<FileScope> files;
    private readonly (BusinessCalendar, TableSchema?) setting;
    private readonly Dictionary<(YamlEntry Entry, string Name, DataType? Type), Rule> rules = [];
    private readonly HashSet<Rule> all = new(ReferenceEqualityComparer.Instance);

    private SharedRules(IndexScope scope)
    {
        names = [.. scope.Layers.Symbols.Where(layer => layer.Members.Count > 0)];
        files = [.. scope.Layers.Symbols.Select(layer => layer.File).Distinct()];
        setting = (scope.Plan.Calendar, scope.Plan.Universe);
    }

    /// <summary>Those for an index, which are added to the known ones if no other index has them.</summary>
    public static SharedRules For(IndexScope scope, List<SharedRules> known)
    {
        var own = new SharedRules(scope);
        if (known.Find(other => other.setting == own.setting && other.names.SequenceEqual(own.names)
            && other.files.SequenceEqual(own.files))
            is { } alike)
            return alike;
        known.Add(own);
        return own;
    }

    public Rule? Find(YamlEntry entry, string name, DataType? type) => rules.GetValueOrDefault((entry, name, type));

    public bool Contains(Rule rule) => all.Contains(rule);

    public void Add(YamlEntry entry, string name, DataType? type, Rule rule) => all.Add(rules[(entry, name, type)] = rule);
}
