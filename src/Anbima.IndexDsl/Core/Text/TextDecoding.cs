using System.Text;
using System.Text.Unicode;
using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Core.Text;

/// <summary>Decodes text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, else Windows-1252.</summary>
internal static class TextDecoding
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(byte[] bytes)
    {
        var (encoding, mark) = EncodingOf(bytes);
        return encoding.GetString(bytes.AsSpan(mark));
    }

    /// <summary>In a file that is mostly UTF-8, the line of the first byte that is not.</summary>
    public static int? LineOfOtherEncoding(byte[] bytes)
    {
        if (Utf8.IsValid(bytes) || Detect(bytes).Encoding is not (null or UTF8Encoding))
            return null;
        var text = Encoding.UTF8.GetString(bytes);
        var (stray, foreign) = (text.AsSpan().Count('\ufffd'), text.Count(letter => !char.IsAscii(letter)));
        return 2 * stray <= foreign ? new SourceText("", text).LineOf(text.IndexOf('\ufffd')) : null;
    }

    /// <summary>Text in the encoding of a file's earlier content, with the same mark.</summary>
    public static byte[] EncodeLike(byte[] earlier, string text)
    {
        var (encoding, mark) = EncodingOf(earlier);
        return [.. earlier.AsSpan(0, mark), .. encoding.GetBytes(text)];
    }

    /// <summary>The encoding that a file's first bytes show, if they do, and the length of its byte-order mark.</summary>
    public static (Encoding? Encoding, int Mark) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (UnmarkedUtf16(head[..Math.Min(head.Length, 512)]), 0),
    };

    private static (Encoding Encoding, int Mark) EncodingOf(byte[] bytes)
    {
        var (shown, mark) = Detect(bytes);
        return (shown ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252), mark);
    }

    /// <summary>Latin letters in UTF-16 leave every other byte zero, and no other text has zero bytes.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int even = 0, odd = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
            odd += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
        }

        return odd > head.Length / 4 ? Encoding.Unicode : even > head.Length / 4 ? Encoding.BigEndianUnicode : null;
    }
}
