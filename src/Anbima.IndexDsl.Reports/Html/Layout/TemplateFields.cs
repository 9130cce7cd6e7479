using System.Xml.Linq;
using Fluid.Values;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>
/// What a template sees, with no reflection. Text is always escaped; markup gets in only as an element, which escapes its own.
/// </summary>
internal sealed class TemplateFields : Dictionary<string, FluidValue>
{
    public FluidValue Value => new DictionaryValue(new FluidValueDictionaryFluidIndexable(this));

    public void Add(string name, string? text) => Add(name, text is null ? NilValue.Instance : StringValue.Create(text));

    public void Add(string name, bool flag) => Add(name, BooleanValue.Create(flag));

    public void Add(string name, XElement? markup) =>
        Add(name, markup is null ? NilValue.Instance : new StringValue(markup.ToString(SaveOptions.DisableFormatting), encode: false));

    public void Add(string name, IEnumerable<TemplateFields> items) => Add(name, new ArrayValue([.. items.Select(item => item.Value)]));
}
