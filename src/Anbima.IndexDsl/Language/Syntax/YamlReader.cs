using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Advice;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Reads a YAML file. A value that cannot be read is reported and blanked, so that the mistakes after it are found too.</summary>
internal static class YamlReader
{
    /// <summary>Each new attempt reads the whole file again, so they stop once this many characters are read.</summary>
    private const int MostRereading = 400_000;

    private const char NoBreakSpace = '\u00a0';

    /// <summary>The file's one document, or null after reporting why it cannot be read.</summary>
    public static YamlNode? Read(SourceText source, DiagnosticBag diagnostics)
    {
        var (text, blanked) = (WithPlainSpaces(source, diagnostics), new HashSet<int>());
        while (true)
        {
            var tree = new YamlTree(source, text, blanked, diagnostics);
            try
            {
                return tree.Build();
            }
            catch (IndexDslException refusal)
            {
                diagnostics.Add(refusal.Diagnostics[0]);
                return null;
            }
            catch (Exception malformed) when (IsMalformed(malformed))
            {
                var failed = Math.Min(Math.Max(tree.Reached, (int)((malformed as YamlException)?.End.Index ?? text.Length)), text.Length);
                var mistake = new YamlAdvice(source, text).Explain(tree.Reached, failed);
                diagnostics.Error(Code.BadYaml, mistake.Span, mistake.Message, mistake.Help, mistake.Replacement);
                if (mistake.Value is not { } value || !blanked.Add(value.Start) || diagnostics.IsFull
                    || blanked.Count * text.Length > MostRereading)
                    return null;
                var gap = text[(value.Start + 1)..value.End].Select(typed => typed is '\r' or '\n' ? typed : ' ');
                text = $"{text[..value.Start]}~{string.Concat(gap)}{text[value.End..]}";
            }
        }
    }

    /// <summary>Whether YAML can read some text.</summary>
    public static bool IsValid(string text)
    {
        try
        {
            new YamlTree(new SourceText("", text), text, [], new DiagnosticBag()).Build();
            return true;
        }
        catch (Exception malformed) when (malformed is IndexDslException || IsMalformed(malformed))
        {
            return false;
        }
    }

    // YamlDotNet throws the last three for some unclosed brackets and bad escapes.
    private static bool IsMalformed(Exception failure) =>
        failure is YamlException or InvalidOperationException or ArgumentException or EndOfStreamException;

    // Text pasted from a web page or a PDF has these. To YAML they are letters, so they would pass unseen into a key.
    private static string WithPlainSpaces(SourceText source, DiagnosticBag diagnostics)
    {
        if (!source.Text.Contains(NoBreakSpace))
            return source.Text;
        var (text, isMargin) = (source.Text.ToCharArray(), true);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == NoBreakSpace && isMargin)
            {
                text[i] = ' ';
                diagnostics.Error(Code.BadYaml, new SourceSpan(source, i, i + 1),
                    "this is a non-breaking space, which YAML does not take for a space",
                    "type an ordinary space here, and wherever else the pasted text has one", " ", cause: nameof(NoBreakSpace));
            }

            isMargin = text[i] is '\r' or '\n' or ':' || (isMargin && text[i] is ' ' or '-');
        }

        return new string(text);
    }
}
