using System.Numerics.Tensors;
using HeartSynth.Separation.Beats;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Blocks;

/// <summary>
/// Works through a recording in overlapping blocks that are joined by raised cosines. That bounds the memory, and lets the model follow
/// a heart whose rate and sound change. One instance serves one recording.
/// </summary>
internal sealed class BlockSeparator
{
    private const int MaxBlockSeconds = 30;

    /// <summary>How far a block reaches into each neighbour.</summary>
    private const int MarginSeconds = 1;

    private readonly int _rateHz;
    private readonly long _sampleCount;
    private readonly BeatLocator _locate;
    private readonly SeparationOptions _options;
    private double _blindSeconds;
    private double _heartEnergy;
    private double _lungEnergy;

    public BlockSeparator(int rateHz, long sampleCount, BeatLocator locate, SeparationOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleCount);
        (_rateHz, _sampleCount, _locate, _options) = (rateHz, sampleCount, locate, options ?? new SeparationOptions());
        _options.Validate();
    }

    /// <summary>What the locator said of the first block.</summary>
    public IReadOnlyList<Segment> FirstSegments { get; private set; } = [];

    /// <param name="read">Gives the stretch at a start and of a length, both in seconds.</param>
    /// <param name="write">Takes the heart and the lung sound in consecutive pieces.</param>
    public SeparationSummary Run(Func<int, int, Recording> read, Action<Recording, Recording> write)
    {
        int seconds = (int)((_sampleCount + _rateHz - 1) / _rateHz);
        int count = (seconds + MaxBlockSeconds - 1) / MaxBlockSeconds;
        int overlap = 2 * MarginSeconds * _rateHz;
        float[][]? tails = null;
        for (int block = 0; block < count; block++)
        {
            int start = Math.Max(0, (block * seconds / count) - MarginSeconds);
            Recording input = read(start, ((block + 1) * seconds / count) + MarginSeconds - start);
            int kept = block == count - 1 ? input.SampleCount : input.SampleCount - overlap;
            float[][] heart = EstimateHeart(input, start, (double)kept / _rateHz);
            foreach ((float[] samples, float[] tail) in heart.Zip(tails ?? []))
            {
                Fade.Across(tail, samples);
            }

            tails = [.. heart.Select(samples => samples[kept..])];
            Emit(input, [.. heart.Select(samples => samples[..kept])], write);
        }

        return new SeparationSummary((double)_sampleCount / _rateHz, _blindSeconds, _heartEnergy / (_heartEnergy + _lungEnergy));
    }

    private float[][] EstimateHeart(Recording input, int startSeconds, double keptSeconds)
    {
        if (input.Sounds.Count == 0)
        {
            throw new ArgumentException("holds an ECG but no sound to separate");
        }

        IReadOnlyList<Segment> segments = (_options.NeedsPositions ? _locate(input, startSeconds) : null) ?? [];
        FirstSegments = startSeconds == 0 ? segments : FirstSegments;
        var beats = new BeatMap(segments, HeartEstimator.WorkingCount(input));
        _blindSeconds += _options.NeedsPositions ? beats.UnknownSecondsBefore(keptSeconds) : 0;
        return [.. input.Channels.Select(channel => channel.Kind == ChannelKind.Sound
            ? HeartEstimator.Estimate(channel.Samples, _rateHz, beats, _options)
            : [.. channel.Samples])];
    }

    private void Emit(Recording input, float[][] heart, Action<Recording, Recording> write)
    {
        float[][] lung = [.. heart.Select(samples => new float[samples.Length])];
        foreach ((int index, Channel channel) in input.Channels.Index())
        {
            TensorPrimitives.Subtract(channel.Samples.AsSpan(0, heart[index].Length), heart[index], lung[index]);
            if (channel.Kind == ChannelKind.Sound)
            {
                _heartEnergy += TensorPrimitives.SumOfSquares(heart[index]);
                _lungEnergy += TensorPrimitives.SumOfSquares(lung[index]);
            }
        }

        write(Parts.Like(input, heart, Parts.Heart), Parts.Like(input, lung, Parts.Lung));
    }
}
