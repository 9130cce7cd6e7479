using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>What a raised alert says, in a page's language.</summary>
internal sealed class AlertWording(RaisedAlert raised, PageLanguage words)
{
    private readonly Alert? alert = raised.Index.Alerts.FirstOrDefault(alert => alert.When == raised.Test);

    /// <summary>An instrument's id stays as it is. A row that is about none goes by its table.</summary>
    public string Subject => alert?.Table?.Name is { } table && raised.Subject.Split('[')[0] == table
        ? words.Name(table) + raised.Subject[table.Length..]
        : raised.Subject;

    public string Values => raised.Values.Length == 0 ? "" : words.Of(raised.Values, string.Join("; ", InPortuguese()));

    // A run keeps the values as one text, in which each follows its label.
    private IEnumerable<string> InPortuguese()
    {
        if (raised.Code == Code.LargeMove || alert is null)
            return raised.Values.Split(", ").Select(value => value.StartsWith("move ", StringComparison.Ordinal)
                ? "variação" + words.Expression(value["move".Length..]) : words.Expression(value));
        var labels = string.Join('|', alert.Shown.Select(shown => Regex.Escape(shown.Label)).OrderByDescending(label => label.Length));
        return Regex.Split(raised.Values, $"(?:^|, )({labels}) ").Skip(1).Chunk(2).Select(pair =>
        {
            var rule = alert.Shown.First(shown => shown.Label == pair[0]).Rule;
            var isText = rule.Node.Type.Kind is TypeKind.Text or TypeKind.Enumeration;
            return $"{words.Name(rule.Name).Replace('_', ' ')}: {(isText ? words.Text(pair[1]) : words.Expression(pair[1]))}";
        });
    }
}
