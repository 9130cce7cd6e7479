using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>Renames a name in every file, after compiling the result to see that each name still means what it did.</summary>
internal sealed class Renaming
{
    private readonly Workspace workspace;
    private readonly NameOccurrence chosen;
    private readonly List<FileAnalysis> affected;
    private readonly List<NameOccurrence> tied;
    private readonly ILookup<string, SourceSpan> spans;

    /// <summary>Refuses a name that cannot be renamed to anything.</summary>
    public Renaming(Workspace workspace, FileAnalysis current, Position position)
    {
        this.workspace = workspace;
        chosen = current.OccurrencesAt(position).FirstOrDefault()
            ?? throw Connection.Refusal("only a name that a rule file declares can be renamed");
        var files = Navigation.Everything(workspace, current);
        tied = NameOccurrence.TiedTo(chosen.From, [.. files.SelectMany(file => file.Occurrences)]);
        spans = tied.DistinctBy(occurrence => occurrence.From).ToLookup(occurrence => occurrence.From.Path, occurrence => occurrence.Span);
        affected = files.FindAll(file => file.Occurrences.Any(occurrence => spans.Contains(occurrence.From.Path)));

        if (spans.FirstOrDefault(file => SourceSet.IsBundled(file.Key)) is { } bundled)
            throw Connection.Refusal($"'{Name}' is also named in {bundled.Key}, which cannot be changed");
        if (tied.Exists(occurrence => occurrence.Symbol is { Kind: SymbolKind.Column }))
            throw Connection.Refusal($"'{Name}' is the header of a column in data files, which a rename would not reach");
        if (tied.Exists(occurrence => occurrence.Symbol is { Kind: SymbolKind.Table, IsCashFlows: false }))
            throw Connection.Refusal($"'{Name}' is the name of a data file, which a rename would not reach");
        if (files.Find(MayHideTheName) is { } broken)
            throw Connection.Refusal($"{broken.Source.Path} may use '{Name}', but cannot be read whole; mend it first");
    }

    public TextRange Range => chosen.Span.ToRange();

    private string Name => chosen.Symbol?.Name ?? chosen.Target.Text;

    public WorkspaceEdit To(string name)
    {
        if (name != Name)
        {
            RefuseIfUnfit(name);
            var texts = spans.ToDictionary(file => file.Key, file => file.Reverse()
                .Aggregate(workspace.Read(file.Key)!, (text, span) => text[..span.Start] + name + text[span.End..]));
            foreach (var before in affected)
                Compare(before, FileAnalysis.Of(before.Source.Path, path => texts.GetValueOrDefault(path) ?? workspace.Read(path)), name);
        }

        return new WorkspaceEdit(spans.ToDictionary(
            file => workspace.Document(file.Key).Uri, file => file.Select(span => new TextEdit(span.ToRange(), name)).ToArray()));
    }

    private bool MayHideTheName(FileAnalysis file)
    {
        var path = file.Source.Path;
        return workspace.Read(path) is { } text && text.Contains(Name, StringComparison.Ordinal)
            && (file.Root["language"] is not null || workspace.OpenPaths.Contains(path))
            && (YamlRepair.Parse(text) is null || file.Rules.Diagnostics.Any(error =>
                error.File == path && error.Code is Code.DuplicateKey or Code.MissingImport or Code.OverLimit))
            && (file.Root.Text("language") ?? "1") == "1";
    }

    private void RefuseIfUnfit(string name)
    {
        var kind = chosen.Symbol?.Kind;
        if (kind is SymbolKind.Index or SymbolKind.Calendar or SymbolKind.Enumeration)
        {
            if (name != name.Trim() || YamlQuoting.Write(name, isInline: true) != name
                || name.Any(typed => typed is '"' or '\'' or '\\' or < ' '))
                throw Connection.Refusal(
                    $"'{name}' would need quotes in YAML; begin with a letter, and leave out quotes, brackets, ':' and ','");
        }
        else if (!ExpressionTokenizer.IsName(name))
        {
            throw Connection.Refusal(
                $"'{name}' is no name: begin with a letter, go on with letters, digits and '_', and avoid the language's own words");
        }
        else if (Builtins.Names.Any(builtin => builtin.Name == name))
        {
            throw Connection.Refusal($"'{name}' is a built-in name");
        }

        var rivals = tied.Select(occurrence => occurrence.Symbol).OfType<Symbol>().SelectMany(symbol => symbol.File.Visible(symbol.Kind));
        if (rivals.FirstOrDefault(other => other.Name == name) is { } taken)
            throw Connection.Refusal($"'{name}' is already declared at {taken.Span}");
    }

    private void Compare(FileAnalysis before, FileAnalysis after, string name)
    {
        var known = before.Rules.Diagnostics.Select(mistake => (mistake.File, mistake.Line, mistake.Code)).ToHashSet();
        if (after.Rules.Diagnostics.FirstOrDefault(mistake => mistake.Severity == Severity.Error
            && !known.Contains((mistake.File, mistake.Line, mistake.Code))) is { } added)
        {
            throw Connection.Refusal($"renaming '{Name}' to '{name}' would make a mistake: {added}");
        }

        var ties = before.Occurrences.Select(occurrence => (From: Moved(occurrence.From), To: Moved(occurrence.To))).ToHashSet();
        ties.SymmetricExceptWith(after.Occurrences.Select(occurrence => (occurrence.From, occurrence.To)));
        if (ties.Count > 0)
        {
            var changed = after.Occurrences.FirstOrDefault(occurrence => ties.Contains((occurrence.From, occurrence.To)));
            var where = changed is null ? $"in {ties.First().From.Path}" : $"at {changed.Span}";
            throw Connection.Refusal($"renaming '{Name}' to '{name}' would change what a name means {where}");
        }

        Place Moved(Place place) => place with
        {
            Offset = place.Offset + spans[place.Path].Where(span => span.Start < place.Offset)
                .Sum(span => name.Length - (span.End - span.Start)),
        };
    }
}
