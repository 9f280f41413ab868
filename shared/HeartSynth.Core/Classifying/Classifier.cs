namespace HeartSynth.Core.Classifying
{
    /// <summary>What a table makes of one site's features.</summary>
    internal sealed class Opinion
    {
        /// <summary>The neighbours' shares, in thousandths.</summary>
        public int Abnormal;
        public int Unsure;

        /// <summary>The mean square of the standardised features, in Q7: how unlike the training recordings this one is.</summary>
        public int Strangeness;
    }

    /// <summary>The levels at which an <see cref="Opinion"/> becomes a verdict.</summary>
    internal sealed class Thresholds
    {
        /// <summary>A share that no vote reaches.</summary>
        public const int Never = 1001;

        public readonly int Referral;
        public readonly int Unsure;
        public readonly int Strange;

        public Thresholds(int referral, int unsure, int strange)
        {
            Referral = referral;
            Unsure = unsure;
            Strange = strange;
        }

        /// <summary>Doubt can stop a site from being normal, but never from being referred.</summary>
        /// <param name="opinion">Of one site.</param>
        /// <param name="referral">Replaces <see cref="Referral"/> unless it is 0.</param>
        public Verdict Judge(Opinion opinion, int referral)
        {
            if (opinion.Abnormal >= (referral > 0 ? referral : Referral))
            {
                return Verdict.Abnormal;
            }

            return opinion.Unsure >= Unsure || opinion.Strangeness >= Strange ? Verdict.Unsure : Verdict.Normal;
        }
    }

    /// <summary>K nearest neighbours in a learned projection of the features.</summary>
    internal sealed class Classifier
    {
        public readonly Projection Projection;
        public readonly NearestNeighbours Neighbours;

        public Classifier(Projection projection, NearestNeighbours neighbours)
        {
            Projection = projection;
            Neighbours = neighbours;
        }

        public Opinion Consider(int[] features)
        {
            int[] standard = Projection.Standardise(features);
            int squares = 0;
            foreach (int value in standard)
            {
                squares += value * value;
            }

            var opinion = new Opinion { Strangeness = (squares / standard.Length) >> Projection.ValueBits };
            Neighbours.Vote(Projection.Project(standard), out opinion.Abnormal, out opinion.Unsure);
            return opinion;
        }
    }
}
