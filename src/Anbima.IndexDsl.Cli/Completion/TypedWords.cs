using System.Text;

namespace Anbima.IndexDsl.Cli.Completion;

/// <summary>Splits a command line that is still being typed. Nothing in it is expanded.</summary>
internal static class TypedWords
{
    /// <summary>The words without their quotes. The last is the one at the cursor, which is empty after a space.</summary>
    /// <param name="line">The line up to the cursor.</param>
    /// <param name="escape">The shell's character that makes the next one plain.</param>
    public static List<string> Of(string line, char escape)
    {
        List<string> words = [];
        var (word, isInWord, quote) = (new StringBuilder(), false, '\0');
        for (var i = 0; i < line.Length; i++)
        {
            var letter = line[i];
            if (quote == '\0' && char.IsWhiteSpace(letter))
            {
                if (isInWord)
                    words.Add(word.ToString());
                (word, isInWord) = (word.Clear(), false);
                continue;
            }

            if (letter == escape && quote != '\'')
            {
                if (++i == line.Length || line[i] == '\n')
                    continue;
                word.Append(line[i]);
            }
            else if (letter == quote || (quote == '\0' && letter is '"' or '\''))
            {
                quote = letter == quote ? '\0' : letter;
            }
            else
            {
                word.Append(letter);
            }

            isInWord = true;
        }

        return [.. words, word.ToString()];
    }
}
