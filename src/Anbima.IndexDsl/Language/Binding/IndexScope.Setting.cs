using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Binding;

// What must be settled before any rule is bound: parameters, sources, universe and calendar.
internal sealed partial class IndexScope
{
    // A misspelt parameter would leave the template's own value in force without a word.
    private void CheckParameters()
    {
        if (!MustBeWhole)
            return;
        foreach (var given in Layers.Symbols.SelectMany(layer => layer.Members)
            .Where(member => member.GivesAParameter && Parameter(member.Name) is null))
        {
            IsIncomplete = true;
            if (Model.Diagnostics.WouldDrop(Code.UnknownName, given.Span))
                continue;
            var parameters = Names.Where(name => Parameter(name) is not null).ToList();
            Model.Diagnostics.Unknown(Code.UnknownName, given.Span, $"what '{Plan.Name}' extends has no parameter '{given.Name}'",
                given.Name, parameters,
                (parameters.Count > 0 ? $"its parameters are: {string.Join(", ", parameters)}; "
                    : "") + "to add or replace a definition, put it under 'define'");
        }
    }

    private IndexScope? Source(YamlScalar name, FileScope file)
    {
        if (++Model.Nesting > RuleLimits.RuleDepth)
            throw IndexOrder.TooDeep(name.Span);
        var source = Other(name.Text, name.Span, file);
        Model.Nesting--;
        if (source is not { isResolving: true })
        {
            return (depth = Math.Max(depth, (source?.depth ?? 0) + 1)) <= RuleLimits.IndexDepth
                ? source
                : throw IndexOrder.TooDeep(name.Span);
        }

        // A circle of 'part of' alone is reported with the layers.
        if (!Layers.IsIncomplete)
        {
            var circle = Model.Scopes.Values.Where(scope => scope.isResolving).SkipWhile(scope => scope != source).Append(source)
                .Select(scope => scope.Plan);
            Model.Diagnostics.Error(Code.Cycle, name.Span, $"these indices are made from each other: {string.Join(" -> ", circle)}",
                "one of them must do without the next");
        }

        return null;
    }

    private void Resolve()
    {
        var (part, combines) = (Layers["part of"], Layers["combines"]);
        if (part is not null && combines is not null)
            Refuse(combines.Entry.Key.Span, $"'{Plan.Name}' cannot both be part of an index and combine others", "make two indices of it");
        if ((combines ?? part) is { } from)
        {
            var sources = from.Entry.Value.Scalars.Select(name => Source(name, from.File)).ToList();
            Sources = [.. sources.OfType<IndexScope>()];
            if (Sources.Distinct().Count() < Sources.Count)
            {
                Refuse(from.Entry.Value.Span, $"'{Plan.Name}' names one index twice, which would double its quantities",
                    "keep one of the two");
            }

            IsIncomplete |= !from.Entry.Value.IsListOfNames || sources.Contains(null) || Sources.Any(source => source.IsIncomplete);
            (Plan.Sources, Plan.IsPart) = ([.. Sources.Select(source => source.Plan)], combines is null);
        }

        if (Layers["universe"] is { } universe)
        {
            Plan.Universe = universe.Entry.Value is YamlScalar { Text.Length: > 0 } name ? Universe(name, universe.File) : null;
            IsIncomplete |= Plan.Universe is null;
        }

        Plan.Universe ??= Sources.Count > 0 ? Sources[0].Plan.Universe : null;
        Plan.Calendar = FindCalendar() ?? NoHolidays;
        if (MustBeWhole && Plan.Sources.FirstOrDefault(s => s.Universe is null || s.Universe != Plan.Universe
            || s.Calendar != Plan.Calendar) is { } stranger)
        {
            Refuse((combines ?? part)!.Entry.Value.Span,
                $"'{Plan.Name}' and '{stranger.Name}' do not hold instruments of one table on one calendar",
                $"to blend levels, write a 'level' that reads: level of \"{stranger.Name}\"");
        }
    }

    private BusinessCalendar? FindCalendar()
    {
        if (Layers["calendar"] is { } declared)
        {
            return declared.Entry.Value is YamlScalar name
                ? declared.File.Require(SymbolKind.Calendar, name.Text, name.Span, "calendar")?.Calendar
                : null;
        }

        if (Sources.Count > 0)
            return Sources[0].Plan.Calendar;

        // The furthest layer that knows a calendar settles it, so using one more file never changes an index that is extended.
        var calendars = Layers.Symbols.Select(layer => layer.File.Visible(SymbolKind.Calendar)).FirstOrDefault(found => found.Count > 0);
        if (calendars is not [_] && MustBeWhole)
        {
            Refuse(Plan.Span, calendars is null ? $"'{Plan.Name}' has no calendar" : $"'{Plan.Name}' could use any of several calendars",
                calendars is null ? "declare one under 'calendars', or use a file that does" : $"add 'calendar: {calendars[0].Name}'",
                    "calendar");
        }

        return calendars?[0].Calendar;
    }

    /// <summary>Reports what keeps the index from being whole, after which nothing more is said to be missing from it.</summary>
    public void Refuse(SourceSpan span, string message, string help, string? cause = null)
    {
        Model.Diagnostics.Error(Code.IncompleteIndex, span, message, help, cause: cause);
        IsIncomplete = true;
    }
}
