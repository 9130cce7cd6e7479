namespace Anbima.IndexDsl.Plan;

/// <summary>Which tables an index may read, and which it cannot do without.</summary>
internal sealed class DataNeeds(Func<TableSchema, bool> isPresent)
{
    private const string Or = " or ";

    private readonly Dictionary<Node, string[]> missingByNode = [];
    private readonly Dictionary<Node, TableSchema[]> tablesByNode = [];
    private readonly Dictionary<IndexPlan, IReadOnlyList<string>> missingByIndex = [];
    private readonly Dictionary<IndexPlan, IReadOnlyList<TableSchema>> tablesByIndex = [];

    /// <summary>Every table that the index's rules, or those of the indices that it depends on, may read.</summary>
    public IReadOnlyList<TableSchema> Tables(IndexPlan index)
    {
        if (tablesByIndex.TryGetValue(index, out var known))
            return known;
        var own = TablesOf(index.Universe, [.. index.Rules.Values.Select(rule => rule.Node)]);
        return tablesByIndex[index] = [.. own.Concat(index.Dependencies.SelectMany(Tables)).Distinct()];
    }

    /// <summary>A table and those that some nodes read, the last node's first. Indices share most nodes, so each is asked once.</summary>
    private TableSchema[] TablesOf(TableSchema? first, Node[] nodes)
    {
        TableSchema[] all = first is null ? [] : [first];
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            if (!tablesByNode.TryGetValue(nodes[i], out var tables))
                tablesByNode[nodes[i]] = tables = TablesOf(TableOf(nodes[i]), nodes[i].Arguments);
            all = all.Length == 0 ? tables : all;
            foreach (var table in tables)
                all = all.Contains(table) ? all : [.. all, table];
        }

        return all;
    }

    /// <summary>The absent tables without which the index cannot be computed; alternatives are joined by "or".</summary>
    public IReadOnlyList<string> Missing(IndexPlan index)
    {
        if (missingByIndex.TryGetValue(index, out var known))
            return known;
        var daily = Tables(index).Where(table => table.IsDaily).Select(Missing).DefaultIfEmpty([]).Aggregate(Either);
        var all = Missing(index.Universe).Concat(daily).Concat(index.Calculation.SelectMany(rule => Missing(rule.Node)))
            .Concat(index.Dependencies.Where(other => other != index.Switch?.To).SelectMany(Missing)).Distinct().ToList();
        return missingByIndex[index] = all.FindAll(need => !IsImplied(need));

        bool IsImplied(string need) => need.Contains(Or, StringComparison.Ordinal) && need.Split(Or).Any(all.Contains);
    }

    private string[] Missing(TableSchema? table) => table is null || table.IsOptional || isPresent(table) ? [] : [table.Name];

    private string[] Missing(Node node)
    {
        if (missingByNode.TryGetValue(node, out var known))
            return known;
        var of = Array.ConvertAll(node.Arguments, Missing);
        string[] missing = node.Operation switch
        {
            Otherwise => Either(of[0], of[1]),
            Choose => [.. of[0], .. Either(of[1], of[2])],
            _ => [.. Missing(TableOf(node)), .. of.SelectMany(tables => tables)],
        };
        return missingByNode[node] = missing.Length == 0 ? missing : [.. missing.Distinct()];
    }

    private static string[] Either(string[] first, string[] second)
    {
        if (first.Length == 0 || second.Length == 0)
            return [];
        if (first.Intersect(second).ToArray() is { Length: > 0 } both)
            return both;
        return [string.Join(Or, first[0].Split(Or).Union(second[0].Split(Or)).Order(StringComparer.Ordinal))];
    }

    public static IEnumerable<TableSchema> ReadBy(IEnumerable<Rule> rules) => ReadBy(rules.Select(rule => rule.Node));

    public static IEnumerable<TableSchema> ReadBy(IEnumerable<Node> nodes) =>
        Node.Walk(nodes).Select(TableOf).OfType<TableSchema>().Distinct();

    private static TableSchema? TableOf(Node node) => node.Operation switch
    {
        FindRow find => find.Table,
        InstrumentField field => field.Table,
        Aggregate { Set: TableRows rows } => rows.Table,
        Aggregate { Set: AllInstruments all } => all.Universe,
        _ => null,
    };
}
