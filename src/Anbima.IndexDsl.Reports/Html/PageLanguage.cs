using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Html;

/// <summary>A page's language. Each phrase is written where it is used, in both languages at once, so that neither can lack one.</summary>
internal sealed partial class PageLanguage(OutputLocale locale)
{
    private readonly bool isEnglish = locale == OutputLocale.Invariant;

    public string Tag => Of("en", "pt-BR");

    public char DecimalMark => isEnglish ? '.' : ',';

    public char GroupMark => isEnglish ? ',' : '.';

    public string Of(string english, string portuguese) => isEnglish ? english : portuguese;

    /// <summary>A number with the digits that the result files would give it, or a dash where it does not apply.</summary>
    public string Number(double value, int? decimals)
    {
        if (!double.IsFinite(value))
            return "–";
        var text = NumberFormat.ToText(value, decimals).Replace('.', DecimalMark);
        var whole = text.IndexOf(DecimalMark, StringComparison.Ordinal) is >= 0 and var mark ? mark : text.Length;
        for (var at = whole - 3; at > (text[0] == '-' ? 1 : 0); at -= 3)
            text = text.Insert(at, GroupMark.ToString());
        return text;
    }

    public string Percent(double percent, int decimals) => Number(percent, decimals) + (double.IsFinite(percent) ? "%" : "");

    public string Date(Day day) => isEnglish ? day.ToString() : string.Join('/', day.ToString().Split('-').Reverse());

    public string Period(Day first, Day last) => Of($"{Date(first)} to {Date(last)}", $"{Date(first)} a {Date(last)}");

    public string Month(int month) =>
        Of("JanFebMarAprMayJunJulAugSepOctNovDec", "janfevmarabrmaijunjulagosetoutnovdez").Substring(3 * (month - 1), 3);

    public string Severity(AlertSeverity severity) => severity switch
    {
        AlertSeverity.Note => Of("note", "observação"),
        AlertSeverity.Warning => Of("warning", "aviso"),
        _ => "grave",
    };

    /// <summary>A name from a rule file, as a heading.</summary>
    public static string Heading(string name) => name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
}
