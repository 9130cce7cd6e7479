using Anbima.IndexDsl.Output;

namespace Anbima.IndexDsl.Publishing.Reports.Layout;

/// <summary>Shares of a whole, each with its value beside it.</summary>
internal sealed record Bars(string Title, IReadOnlyList<(string Label, double Share, string Text)> Items) : Block("bars", Title)
{
    protected override Fields Content(Words words)
    {
        var largest = Items.Max(item => item.Share);
        return new()
        {
            {
                "items", Items.Select(item => new Fields
                {
                    { "label", item.Label }, { "text", item.Text },
                    { "width", NumberFormat.ToText(item.Share > 0 ? 100 * item.Share / largest : 0, 1) },
                })
            },
        };
    }
}
