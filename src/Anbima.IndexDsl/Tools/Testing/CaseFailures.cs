using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Collects the ways in which a case failed, each at the place in the test file of what was expected.</summary>
internal sealed class CaseFailures(TestCase test)
{
    private const string None = "none";

    public List<Diagnostic> Reasons { get; } = [];

    public void Fail(string code, SourceSpan place, string message, string? help = null) =>
        Reasons.Add(new Diagnostic(Severity.Error, code, $"{test.Name}: {message}", help, place));

    public void Differs(YamlNode place, string what, string expected, string got, string? help = null) =>
        Fail(CaseCode.Unmet, place.Span, $"{what}: expected {expected}, got {got}", help);

    public void Unknown(YamlScalar name, string message, IEnumerable<string> known) =>
        Fail(CaseCode.BadCase, name.Span, message, Spelling.Nearest(name.Text, known) is { } nearest ? $"did you mean '{nearest}'?"
            : known.Any() ? $"there are: {string.Join(", ", known.Take(20))}" : null);

    /// <summary>Compares a part of a whole, for which a bare 0 or 1 means 0% or 100%, and not anything that rounds to it.</summary>
    public void Fraction(YamlNode expected, string what, double got) => Number((YamlScalar)expected, what, got, isFraction: true);

    public void Number(YamlNode expected, string what, double got, string? help = null) =>
        Number((YamlScalar)expected, what, got, isFraction: false, help);

    public void Value(YamlNode expected, string what, double got, DataType type, Evaluator evaluator, string? help)
    {
        var (text, shown) = (((YamlScalar)expected).Text, evaluator.Show(got, type));
        if (type == DataType.Number)
            Number(expected, what, got, help);
        else if (shown != (type == DataType.Boolean ? text switch { "yes" => "true", "no" => "false", _ => text } : text))
            Differs(expected, what, text, shown, help);
    }

    private void Number(YamlScalar expected, string what, double got, bool isFraction, string? help = null)
    {
        var written = expected.Text == None ? null : WrittenNumber.Parse(expected.Text);
        if (isFraction && written is { Places: 0 })
            written = written with { Places = 2 };

        if (written is null && expected.Text != None)
        {
            Fail(CaseCode.BadCase, expected.Span, $"{what}: '{expected.Text}' is not a number", WrittenNumber.Help);
        }
        else if (!(written?.Matches(got, test.Tolerance) ?? Absent.IsReplaceable(got)))
        {
            var shown = Absent.IsFault(got) ? "undefined" : double.IsNaN(got) ? None
                : (written ?? new WrittenNumber(0, 0, false)).Show(got);
            Differs(expected, what, expected.Text + (test.Body.Text("tolerance") is { } within ? $" within {within}" : ""), shown, help);
        }
    }
}
