using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Binds each key of an index, in the order of a day, and checks that the index is whole.</summary>
internal sealed partial class IndexBinder(IndexScope scope)
{
    private static readonly RuleStage Fixed = new(AllowedGrain.Never);
    private static readonly RuleStage Calendar = new(AllowedGrain.ByCalendar);
    private static readonly RuleStage OfTheIndex = new(AllowedGrain.ByDay, KnownState.Everything);
    private static readonly RuleStage OfAMember = new(AllowedGrain.ByInstrument, KnownState.Everything);
    private static readonly RuleStage AtTheClose = new(AllowedGrain.ByDay, KnownState.Portfolio);
    private static readonly RuleStage OfACandidate = new(AllowedGrain.ByInstrument, KnownState.Candidates);
    private static readonly RuleStage OfTheCandidates = new(AllowedGrain.ByDay, KnownState.Candidates);

    private static readonly string[] PortfolioKeys =
        ["where", "eligible", "quantity", "share", "cap", "caps", "floor", "holding", "before the level", "after the level", "switch",
            "weight", "composition"];

    private readonly IndexPlan index = scope.Plan;
    private readonly Layers layers = scope.Layers;

    /// <summary>Is told of the tables that the calculation reads, before the rest is bound.</summary>
    public Action<IReadOnlyList<TableSchema>>? WillRead { get; init; }

    public void Bind()
    {
        var (own, file) = (scope.Symbol!.Body, scope.File.Document);
        (index.Title, index.About, index.Source) = (own.Text("title"), own.Text("about"), own.Text("source"));
        (index.Methodology, index.IsListed) = (file.Root.Text("methodology"), file.IsRoot);

        Part(layers["base"], "date", DataType.Date, Fixed);
        if (Part(layers["base"], "level", DataType.Number, Fixed) is { Node.Value: <= 0 } level)
            scope.Model.Diagnostics.Error(Code.BadValue, level.Body.Span, "a base level must be above zero");
        Key("until", DataType.Date, Fixed);
        BindSelection();
        index.BeforeLevel = Adjustments("before the level");
        index.Level = Key("level", DataType.Number, new RuleStage(AllowedGrain.ByDay, KnownState.Portfolio | KnownState.PastLevels))!;
        index.AfterLevel = Adjustments("after the level");
        BindSwitch();
        index.EndsWhen = Key("ends when", DataType.Boolean, AtTheClose);
        index.Calculation = [.. index.Rules.Values];

        if (!scope.Model.Diagnostics.HasErrors)
            WillRead?.Invoke([.. DataNeeds.ReadBy(index.Calculation)]);
        BindDescriptions(file.Root);
        CheckWhole();
    }

    private List<Adjustment> Adjustments(string key)
    {
        var (adjustments, ofAMember) = (new List<Adjustment>(), new RuleStage(AllowedGrain.ByInstrument, KnownState.Portfolio));
        foreach (var step in layers.Merged(key))
        {
            var when = Part(step, "when", DataType.Boolean, AtTheClose, key, before: 0);
            var (holding, quantity) = (Part(step, "holding", DataType.Number, ofAMember, key),
                Part(step, "quantity", DataType.Number, ofAMember, key));
            if (when is not null && holding is not null)
                adjustments.Add(new Adjustment(step.Entry.Name, when, holding, quantity));
        }

        return adjustments;
    }

    private void BindSwitch()
    {
        var declared = layers["switch"];
        var when = Part(declared, "when", DataType.Boolean, AtTheClose, before: 0);
        if (declared?.Body?.Scalar("to") is not { Text.Length: > 0 } name
            || scope.Other(name.Text, name.Span, declared.File) is not { } target || when is null)
            return;
        index.Switch = new Switch(when, target.Plan);
        if (scope.MustBeWhole && target.MustBeWhole && (target.Plan.Universe != index.Universe || target.Plan.Calendar != index.Calendar))
        {
            scope.Model.Diagnostics.Error(Code.IncompleteIndex, name.Span,
                $"'{index.Name}' and '{name.Text}' do not hold instruments of one table on one calendar");
        }
    }

    private void BindDescriptions(YamlMapping file)
    {
        index.Weight = Key("weight", DataType.Number, OfAMember);
        index.Statistics = Named("statistics", DataType.Number, OfTheIndex, before: Absent.Blank);
        if (index.Statistics.FirstOrDefault(statistic => statistic.Name is "date" or "index" or "level") is { } clash)
        {
            scope.Model.Diagnostics.Error(Code.NameTaken, clash.Span, $"the results already have a column '{clash.Name}'",
                "choose another name");
        }

        index.MemberStatistics = Named("member statistics", DataType.Number, OfAMember, before: Absent.Blank);
        index.Label = Key("label", null, OfAMember);
        index.Composition = Named("composition", null, OfAMember, before: Absent.Blank);
        index.Alerts = Alerts();

        var publication = layers.Merged("publication");
        index.Publication = new Publication(
            Published("cut-off", DataType.Date), Published("preview", DataType.Date), Published("results", DataType.Date),
            Published("largest move", DataType.Number), Published("corrections", DataType.Boolean));
        Rule(file.Entry("notice") is { } notice ? new DeclaredEntry(notice, scope.File) : null, "notice", "notice", DataType.Days, Fixed);

        Rule? Published(string key, DataType type) =>
            Rule(publication.FirstOrDefault(d => d.Entry.Name == key), $"publication/{key}", key, type, Calendar, before: Absent.Blank);
    }

    private void CheckWhole()
    {
        var own = scope.Symbol!.Body;
        if (index.Sources.Count > 0 && own.Entry("quantity") is { } quantity)
        {
            scope.Model.Diagnostics.Error(Code.IncompleteIndex, quantity.Key.Span,
                $"'{index.Name}' takes its quantities from '{index.Sources[0].Name}'", "to take a part of them, use 'share'");
        }

        if (!scope.MustBeWhole || index.IsPart)
            return;

        string[] needed = index.Universe is null ? PortfolioKeys.Any(key => layers[key] is not null) ? ["level", "universe"] : ["level"]
            : index.Sources.Count == 0 ? ["level", "rebalance", "quantity", "holding"] : ["level", "holding"];
        var lacking = needed.Where(key => key == "universe" || !index.Rules.ContainsKey(key)).ToList();
        if (lacking.Count > 0)
        {
            scope.Model.Diagnostics.Error(Code.IncompleteIndex, index.Span,
                $"'{index.Name}' lacks {string.Join(" and ", lacking.Select(key => $"'{key}'"))}",
                lacking is ["rebalance"] ? "add a line such as 'rebalance: monthly on business day 1'"
                    : $"add {(lacking.Count > 1 ? "them" : "it")} here, or extend a template that does",
                cause: $"{layers.Symbols[0].Span} {string.Join(' ', lacking)} {layers.Symbols.Count}");
        }
    }

    private Rule? Key(string key, DataType? type, RuleStage stage) =>
        Rule(layers[key], key, key, type, stage, before: type == DataType.Boolean ? 0 : null);

    private Rule? Part(DeclaredEntry? owner, string key, DataType? type, RuleStage stage, string? section = null, double? before = null)
    {
        if (owner?[key] is not { } declared)
            return null;
        var name = owner.Entry.Name;
        if (key is not ("per" or "quantity" or "where" or "among") && declared.Entry.Value is YamlScalar { Expression: NoneLiteral } none)
        {
            scope.Model.Diagnostics.Error(Code.BadValue, none.Span, $"'{name}' cannot do without its '{key}'",
                name == "base" ? "give it a value" : $"give it a value or, to take the whole rule away, write '{name}: none'");
        }

        return Rule(declared, $"{(section is null ? "" : section + "/")}{name}/{key}", $"{name}: {key}", type, stage, before, owner.Body);
    }

    private List<Rule> Named(string key, DataType? type, RuleStage stage, double before) =>
        [.. layers.Merged(key).Select(named => Rule(named, $"{key}/{named.Entry.Name}", named.Entry.Name, type, stage, before))
            .OfType<Rule>()];

    /// <summary>
    /// Binds a rule. Before its first date, one with no 'initially' gives the value that leaves things as they are, if there is one.
    /// </summary>
    private Rule? Rule(DeclaredEntry? declared, string path, string name, DataType? type, RuleStage stage, double? before = null,
        YamlMapping? citedBy = null)
    {
        if (declared is null)
            return null;
        var rule = new RuleBinder(scope, declared.File) { BeforeFirstDate = before ?? Absent.Missing }
            .Bind(declared.Entry, name, type, citedBy);
        return rule.IsNone ? null : Keep(path, rule, stage);
    }

    private Rule Keep(string path, Rule rule, RuleStage stage)
    {
        stage.Check(rule, scope);
        return index.Rules[path] = rule;
    }
}
