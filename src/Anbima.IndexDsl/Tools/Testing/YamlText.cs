using Anbima.IndexDsl.Language.Syntax;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Writes pieces of YAML trees into a new file, quoted wherever YAML would otherwise read them as something else.</summary>
internal static class YamlText
{
    /// <summary>Any text as one scalar on one line.</summary>
    public static string Quoted(string text) => Emit(emitter => emitter.Emit(Scalar(text, ScalarStyle.DoubleQuoted))).TrimEnd('\n');

    /// <summary>The entries, without their notes and citations, each line after a margin.</summary>
    public static string Of(IEnumerable<YamlEntry> entries, string margin)
    {
        var lines = Emit(emitter => Write(emitter, entries, isInline: false)).TrimEnd('\n').Split('\n');
        return lines is ["{}"] ? "" : string.Concat(lines.Select(line => margin + line + "\n"));
    }

    private static string Emit(Action<Emitter> write)
    {
        using var text = new StringWriter();
        var emitter = new Emitter(text, EmitterSettings.Default.WithBestWidth(int.MaxValue).WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        write(emitter);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Write(Emitter emitter, IEnumerable<YamlEntry> entries, bool isInline)
    {
        emitter.Emit(new MappingStart(default, default, isImplicit: true, isInline ? MappingStyle.Flow : MappingStyle.Block));
        foreach (var entry in entries.Where(entry => entry.Name is not ("about" or "source")))
        {
            Write(emitter, entry.Key);
            Write(emitter, entry.Value);
        }

        emitter.Emit(new MappingEnd());
    }

    private static void Write(Emitter emitter, YamlNode node)
    {
        switch (node)
        {
            case YamlScalar scalar:
                emitter.Emit(Scalar(scalar.Text, scalar.Style == ScalarStyle.Literal ? ScalarStyle.Literal : ScalarStyle.Any));
                break;
            case YamlMapping rule when rule["is"] is { } expression:
                Write(emitter, expression);
                break;
            case YamlMapping mapping:
                Write(emitter, mapping.Entries, mapping.IsInline);
                break;
            case YamlSequence list:
                emitter.Emit(new SequenceStart(default, default, isImplicit: true, SequenceStyle.Flow));
                foreach (var item in list.Items)
                    Write(emitter, item);
                emitter.Emit(new SequenceEnd());
                break;
        }
    }

    private static Scalar Scalar(string text, ScalarStyle style) =>
        new(default, default, text, style, isPlainImplicit: true, isQuotedImplicit: true);
}
