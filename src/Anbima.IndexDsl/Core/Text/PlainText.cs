namespace Anbima.IndexDsl.Core.Text;

/// <summary>Ids, labels and names come from users' files, so nothing in them may break a line or steer a terminal.</summary>
internal static class PlainText
{
    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
