using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Data;

/// <summary>
/// A long list of whole numbers that mostly move by even steps, as the places of a table's rows in its files do, in about a byte each.
/// It keeps by how much each step differs from the one before, seven bits to a byte, and starts afresh every so many numbers.
/// </summary>
internal sealed class PackedNumbers
{
    private const int Stretch = 1024;

    private readonly byte[][] stretches;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedNumbers(ReadOnlySpan<int> numbers)
    {
        stretches = new byte[(numbers.Length + Stretch - 1) / Stretch][];
        Span<byte> bytes = stackalloc byte[5 * Stretch];
        for (var k = 0; k < stretches.Length; k++)
        {
            var (length, last, step) = (0, 0, 0);
            foreach (var number in numbers[(k * Stretch)..Math.Min((k + 1) * Stretch, numbers.Length)])
            {
                var change = number - last - step;
                var bits = (uint)((change << 1) ^ (change >> 31));
                for (; bits > 0x7F; bits >>= 7)
                    bytes[length++] = (byte)(bits | 0x80);
                (bytes[length++], step, last) = ((byte)bits, number - last, number);
            }

            // Past its end a stretch goes on by its last step.
            stretches[k] = bytes[..length].TrimEnd((byte)0).ToArray();
        }
    }

    public int this[int place]
    {
        get
        {
            var (bytes, at, number, step) = (stretches[place / Stretch], 0, 0, 0);
            var left = place % Stretch + 1;
            for (; left > 0 && at < bytes.Length; left--)
            {
                var bits = 0u;
                for (var shift = 0; shift == 0 || bytes[at - 1] > 0x7F; shift += 7)
                    bits |= (uint)(bytes[at++] & 0x7F) << shift;
                number += step += (int)(bits >> 1) ^ -(int)(bits & 1);
            }

            return number + left * step;
        }
    }
}
