using System.Runtime.CompilerServices;

namespace HeartSynth.Signals;

/// <summary>Runs a <see cref="PolyphaseFilter"/> over a signal that arrives in blocks. The signal is mirrored at both ends.</summary>
internal sealed class PolyphaseStage(PolyphaseFilter filter, int maxBlock)
{
    private readonly float[] _held = new float[maxBlock + (2 * filter.Length)];

    // _held[.._count] starts at the next output's window. Before the start is mirrored, its first Reach − 1 places are empty.
    private int _count = filter.Reach - 1;
    private long _phase;
    private bool _started;

    /// <summary>The most that one call can write.</summary>
    public int MaxOutput => (int)(_held.Length * filter.Up / filter.Down) + 1;

    /// <summary>Takes up to <c>maxBlock</c> samples, and returns how many outputs they completed. Stops when the output is full.</summary>
    public int Process(ReadOnlySpan<float> input, bool isLast, Span<float> output)
    {
        input.CopyTo(_held.AsSpan(_count));
        _count += input.Length;
        int first = filter.Reach - 1;
        if (!_started)
        {
            if (_count < filter.Length && !isLast)
            {
                return 0;
            }

            for (int i = 1; i <= first; i++)
            {
                _held[first - i] = _held[Math.Min(first + i, _count - 1)];
            }

            _started = true;
        }

        if (isLast)
        {
            int last = _count - 1;
            for (int i = 1; i <= filter.Reach; i++)
            {
                _held[_count++] = _held[Math.Max(last - i, 0)];
            }
        }

        return Filter(output);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Filter(Span<float> output)
    {
        (long step, long phaseStep) = Math.DivRem(filter.Down, filter.Up);
        int written = 0;
        int start = 0;
        for (; start + filter.Length <= _count && written < output.Length; start += (int)step)
        {
            output[written++] = filter.Apply(_held.AsSpan(start, filter.Length), _phase);
            _phase += phaseStep;
            if (_phase >= filter.Up)
            {
                _phase -= filter.Up;
                start++;
            }
        }

        _held.AsSpan(start.._count).CopyTo(_held);
        _count -= start;
        return written;
    }
}
