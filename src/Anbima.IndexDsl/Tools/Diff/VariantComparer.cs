using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>Indices with names of their own, set against the indices that they extend.</summary>
/// <param name="Baseline">Rules in which each variant is its original and nothing more.</param>
/// <param name="Note">Which is compared with which.</param>
internal sealed record VariantComparer(Compilation Baseline, string Note)
{
    /// <summary>Null unless the two have no index in common, and some of the new indices extend old ones.</summary>
    public static VariantComparer? Between(Compilation old, Compilation @new)
    {
        if (old.Indices.IntersectBy(@new.Indices.Select(name => Spelling.Fold(name)), name => Spelling.Fold(name)).Any())
            return null;
        var version = new ComparedVersion(@new);
        var pairs = @new.Plan.Indices.Select(variant => (Variant: variant, Original: OriginalOf(variant)))
            .Where(pair => pair.Original is not null).ToList();
        if (pairs is not [var (first, firstOriginal), ..])
            return null;

        var beside = firstOriginal!.Span.Source.Path;
        var path = beside[..(beside.LastIndexOf('/') + 1)] + "<originals>.yaml";
        var uses = pairs.Select(pair => EditedCompilation.Quote(pair.Original!.Span.Source.Path.Split('/')[^1])).Distinct();
        var indices = pairs.Select(pair =>
            $"{EditedCompilation.Quote(pair.Variant.Name)}: {{extends: {EditedCompilation.Quote(pair.Original!.Name)}}}");
        var title = first.Methodology is { } name ? $"methodology: {EditedCompilation.Quote(name)}\n" : "";
        var baseline = EditedCompilation.Compile(old, [path],
            [(path, $"language: 1\n{title}use: [{string.Join(", ", uses)}]\nindices: {{{string.Join(", ", indices)}}}\n")]);
        var note = string.Join("; ", pairs.Select(pair => $"{pair.Variant.Name} is compared with {pair.Original!.Name}, which it extends"));
        return baseline.HasErrors ? null : new VariantComparer(baseline, note);

        IndexPlan? OriginalOf(IndexPlan variant) => (version.ScopeOf(variant).Symbol!.Body["extends"]?.Scalars ?? [])
            .Select(name => old.Plan.Indices.FirstOrDefault(index => index.Name == name.Text)).LastOrDefault(index => index is not null);
    }
}
