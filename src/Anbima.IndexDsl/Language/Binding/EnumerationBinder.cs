using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Binding;

internal static class EnumerationBinder
{
    public static Enumeration Bind(Symbol symbol, SemanticModel model)
    {
        var diagnostics = model.Diagnostics;
        var declared = symbol.Entry.Value is YamlMapping ? symbol.Body["values"] : symbol.Entry.Value;
        var values = declared is YamlMapping named
            ? named.Entries.Select(entry => entry.Value.Scalars.Prepend(entry.Key).ToArray()).ToList()
            : [.. declared?.Scalars.Select(value => new[] { value }) ?? []];
        var order = symbol.Body.Text("ordered");
        if (order == "highest first")
            values.Reverse();

        List<string> forms = ["*"];
        foreach (var form in symbol.Body["also written"]?.Scalars ?? [])
        {
            if (form.Text.AsSpan().Count('*') != 1)
                diagnostics.Error(Code.BadValue, form.Span, $"'{form.Text}' does not show where the value goes",
                    "put one * for the value, as in \"br*\"");
            else if (forms.Count > RuleLimits.Forms)
                throw SemanticModel.OverLimit(form.Span, $"there are more forms than the limit of {RuleLimits.Forms}");
            else
                forms.Add(form.Text);
        }

        var spellings = new Dictionary<string, int>();
        for (var rank = 0; rank < values.Count; rank++)
        {
            model.Spend(values[rank].Length * forms.Count, symbol.Span);
            foreach (var name in values[rank].Where(name => !name.IsBroken))
            {
                if (!forms.TrueForAll(form => spellings.TryAdd(form.Replace("*", name.Text, StringComparison.Ordinal), rank)))
                    diagnostics.Error(Code.NameTaken, name.Span, $"'{name.Text}' stands twice in {symbol.Name}", "keep one of the two");
                spellings.TryAdd(Accents.Compose(name.Text), rank);
            }
        }

        return new Enumeration(symbol.Name, [.. values.Select(names => names[0].Text)], order is not null, spellings);
    }
}
