namespace Anbima.IndexDsl.Core.Diagnostics;

/// <summary>A decoded rule file. Offsets count UTF-16 units; a line ends at LF, CRLF or CR.</summary>
internal sealed class SourceText(string path, string text)
{
    public string Path { get; } = path;

    public string Text { get; } = text;

    private int[] LineStarts => field ??= FindLineStarts();

    public int LineCount => LineStarts.Length;

    /// <summary>The line, from 1, that holds an offset.</summary>
    public int LineOf(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public int StartOfLine(int line) => LineStarts[line - 1];

    public string LineText(int line) => Text[StartOfLine(line)..(line < LineCount ? LineStarts[line] : Text.Length)].TrimEnd('\r', '\n');

    private int[] FindLineStarts()
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < Text.Length; i++)
        {
            if (Text[i] == '\n' || (Text[i] == '\r' && (i + 1 == Text.Length || Text[i + 1] != '\n')))
                starts.Add(i + 1);
        }

        return [.. starts];
    }
}

/// <summary>The text from <see cref="Start"/> up to, and not including, <see cref="End"/>.</summary>
internal readonly record struct SourceSpan(SourceText Source, int Start, int End)
{
    public int Line => Source.LineOf(Start);

    public int Column => Start - Source.StartOfLine(Line) + 1;

    public string Text => Source.Text[Start..End];

    public SourceSpan To(SourceSpan last) => this with { End = last.End };

    public override string ToString() => $"{Source.Path}:{Line}:{Column}";
}
