using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>Shares of a whole, each with its value beside it.</summary>
internal sealed record Bars(string Title, IReadOnlyList<(string Label, double Share, string Text)> Items) : Block("bars", Title)
{
    protected override TemplateFields Content(PageLanguage words)
    {
        var largest = Items.Max(item => item.Share);
        return new()
        {
            {
                "items", Items.Select(item => new TemplateFields
                {
                    { "label", item.Label }, { "text", item.Text },
                    { "width", NumberFormat.ToText(item.Share > 0 ? 100 * item.Share / largest : 0, 1) },
                })
            },
        };
    }
}
