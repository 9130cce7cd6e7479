using System.Globalization;
using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>A line: days in rising order, and a value for each, or NaN where the line breaks.</summary>
internal sealed record Series(string Name, IReadOnlyList<Day> Days, IReadOnlyList<double> Values);

/// <summary>
/// Lines over time. They are drawn here, so they show where scripts do not run, as in a mail preview; the script only adds the values
/// on hover. Lines stretch with the page while labels are placed by percentage, so one drawing serves every width.
/// </summary>
internal sealed record Chart(string Title, IReadOnlyList<Series> Lines, int Decimals) : Block("chart", Title)
{
    private const int Width = 4000;
    private const int Height = 1000;
    private const int Colours = 12;

    /// <summary>Whether the scale holds zero, and the area between it and a lone line is filled.</summary>
    public bool IsFromZero { get; init; }

    /// <summary>Days that get a mark on the date axis, and what a mark means.</summary>
    public (string Meaning, IReadOnlyList<Day> Days)? Marks { get; init; }

    protected override TemplateFields Content(PageLanguage words)
    {
        var days = Lines.SelectMany(line => line.Days).Distinct().Order().ToList();
        var values = Lines.SelectMany(line => line.Values).Where(double.IsFinite).Concat(IsFromZero ? [0] : []).DefaultIfEmpty().ToList();
        var axis = ValueAxis.Covering(values.Min(), values.Max(), Decimals);
        var labels = axis.Ticks.Select(tick => words.Number(tick, axis.Decimals)).ToList();
        var isFilled = IsFromZero && Lines.Count == 1;
        double X(Day day) => days.Count == 1 ? 0.5 : (double)(day - days[0]) / (days[^1] - days[0]);
        double Y(double value) => (axis.High - value) / (axis.High - axis.Low);

        return new()
        {
            { "box", $"0 0 {Width} {Height}" },
            { "days", Steps(days) }, { "low", NumberFormat.ToText(axis.Low, null) }, { "high", NumberFormat.ToText(axis.High, null) },
            { "long_labels", labels.Exists(label => label.Length > 6) },
            { "levels", axis.Ticks.Zip(labels, (tick, label) => Tick(Y(tick), label)) },
            { "dates", DateAxis.Ticks(days[0], days[^1], words).Select(tick => Tick(X(tick.Day), tick.Label)) },
            { "mark", Marks is { Days.Count: > 0 } ? Marks.Value.Meaning : null },
            { "marked", Steps(Marks?.Days ?? []) },
            { "marks", string.Concat((Marks?.Days ?? []).Select(day => $"M{(int)Math.Round(Width * X(day))} {Height}v-22")) },
            {
                "lines", Lines.Select((line, i) => new TemplateFields
                {
                    { "name", line.Name }, { "colour", $"c{i % Colours}" }, { "values", Values(line, days) }, { "filled", isFilled },
                    { "path", Path(line.Days.Select(X).Zip(line.Values.Select(Y)), isFilled ? Y(0) : null) },
                })
            },
        };
    }

    private static TemplateFields Tick(double place, string label) =>
        new() { { "at", NumberFormat.ToText(100 * place, 2) }, { "label", label } };

    /// <summary>Each day as its distance from the one before.</summary>
    private static string Steps(IReadOnlyList<Day> days) => string.Join(' ', days.Select((day, i) => i == 0 ? day : day - days[i - 1]));

    private string Values(Series line, List<Day> days)
    {
        var known = line.Days.Zip(line.Values).Where(point => double.IsFinite(point.Second)).ToDictionary();
        return string.Join(' ', days.Select(day => known.TryGetValue(day, out var value) ? NumberFormat.ToText(value, Decimals) : ""));
    }

    /// <summary>With a floor, each stretch of the line starts and ends on it, so that it can be filled.</summary>
    private static string Path(IEnumerable<(double X, double Y)> points, double? floor)
    {
        var (path, ground) = (new StringBuilder(), (int?)(Height * floor + 0.5));
        (int X, int Y)? pen = null;
        foreach (var point in points.Append((X: 0, Y: double.NaN)))
        {
            if (!double.IsFinite(point.Y))
            {
                if (pen is not null && ground is not null)
                    path.Append(CultureInfo.InvariantCulture, $"V{ground}");
                pen = null;
                continue;
            }

            var (x, y) = ((int)Math.Round(Width * point.X), (int)Math.Round(Height * point.Y));
            if (pen is null)
                path.Append(CultureInfo.InvariantCulture, $"M{x} {ground ?? y}l0 {y - ground ?? 0}");
            else
                path.Append(CultureInfo.InvariantCulture, $" {x - pen.Value.X}{(y < pen.Value.Y ? "" : " ")}{y - pen.Value.Y}");
            pen = (x, y);
        }

        return path.ToString();
    }
}
