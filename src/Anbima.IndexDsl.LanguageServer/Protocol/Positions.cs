using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.LanguageServer.Protocol;

/// <summary>Converts between the compiler's offsets and the protocol's positions. Both count UTF-16 units.</summary>
internal static class Positions
{
    /// <summary>A position past the end of its line, or of the file, means that end.</summary>
    public static int OffsetOf(this SourceText source, Position position)
    {
        if (position.Line >= source.LineCount)
            return source.Text.Length;
        var line = Math.Max(position.Line, 0) + 1;
        return source.StartOfLine(line) + Math.Clamp(position.Character, 0, source.LineText(line).Length);
    }

    public static TextRange ToRange(this SourceSpan span) => new(PositionOf(span.Source, span.Start), PositionOf(span.Source, span.End));

    /// <summary>Whether a cursor is in a span, or just after it.</summary>
    public static bool Touches(this SourceSpan span, int offset) => span.Start <= offset && offset <= span.End;

    private static Position PositionOf(SourceText source, int offset)
    {
        var line = source.LineOf(offset);
        return new Position(line - 1, offset - source.StartOfLine(line));
    }
}
