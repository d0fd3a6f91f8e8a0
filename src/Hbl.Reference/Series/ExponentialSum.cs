using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Reference.Series;

/// <summary>
/// A sum of terms c ξ^p E^a Ē^b, where E = exp(−(1 + i) ξ) and Ē is its conjugate. Such sums are closed under products and under
/// solving w'' − 2i w = f, so every order of the series is one.
/// </summary>
internal sealed class ExponentialSum
{
    /// <summary>The polynomial in ξ of each (a, b), lowest power first; null where there is none.</summary>
    private readonly Complex[]?[,] polynomials;

    /// <param name="degree">The greatest a + b.</param>
    public ExponentialSum(int degree) => polynomials = new Complex[]?[degree + 1, degree + 1];

    public IEnumerable<(int A, int B, Complex[] Polynomial)> Terms
    {
        get
        {
            for (int a = 0; a <= Degree; a++)
            {
                for (int b = 0; a + b <= Degree; b++)
                {
                    if (polynomials[a, b] is { } polynomial)
                        yield return (a, b, polynomial);
                }
            }
        }
    }

    private int Degree => polynomials.GetLength(0) - 1;

    public void Add(int a, int b, int power, Complex coefficient) => Room(a, b, power + 1)[power] += coefficient;

    /// <summary>Adds factor × ξ^power × other.</summary>
    public void Add(Complex factor, ExponentialSum other, int power = 0)
    {
        foreach (var (a, b, polynomial) in other.Terms)
        {
            var target = Room(a, b, polynomial.Length + power);
            for (int p = 0; p < polynomial.Length; p++)
                target[p + power] += factor * polynomial[p];
        }
    }

    /// <summary>Adds left × right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(ExponentialSum left, ExponentialSum right)
    {
        var rightTerms = right.Terms.ToArray();
        foreach (var (a, b, first) in left.Terms)
        {
            foreach (var (c, d, second) in rightTerms)
            {
                var target = Room(a + c, b + d, first.Length + second.Length - 1);
                for (int p = 0; p < first.Length; p++)
                {
                    for (int q = 0; q < second.Length; q++)
                        target[p + q] += first[p] * second[q];
                }
            }
        }
    }

    /// <summary>The real part of factor × this.</summary>
    public ExponentialSum RealPart(Complex factor)
    {
        var part = new ExponentialSum(Degree);
        foreach (var (a, b, polynomial) in Terms)
        {
            for (int p = polynomial.Length - 1; p >= 0; p--)
            {
                part.Add(a, b, p, factor * polynomial[p] / 2);
                part.Add(b, a, p, Complex.Conjugate(factor * polynomial[p]) / 2);
            }
        }

        return part;
    }

    /// <summary>The w that solves w'' − 2i w = this, decays aloft and is zero at the ground.</summary>
    public ExponentialSum Response()
    {
        var response = new ExponentialSum(Degree);
        Complex atGround = 0;
        foreach (var (a, b, forcing) in Terms)
        {
            // For w = Q exp(λξ): Q'' + 2λ Q' + (λ² − 2i) Q = P. The last factor vanishes for E itself, which raises Q's degree.
            Complex rate = new(-a - b, b - a);
            Complex detuning = rate * rate - new Complex(0, 2);
            bool resonates = a == 1 && b == 0;
            var q = new Complex[forcing.Length + 2];
            for (int p = forcing.Length - 1; p >= 0; p--)
            {
                Complex rest = forcing[p] - (p + 2) * (p + 1) * q[p + 2];
                if (resonates)
                    q[p + 1] = rest / (2 * (p + 1) * rate);
                else
                    q[p] = (rest - 2 * (p + 1) * rate * q[p + 1]) / detuning;
            }

            response.polynomials[a, b] = q[..(resonates ? ^1 : ^2)];
            atGround += q[0];
        }

        response.Add(1, 0, 0, -atGround);
        return response;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex At(double xi)
    {
        Complex e = Complex.FromPolarCoordinates(Math.Exp(-xi), -xi);
        Complex conjugate = Complex.Conjugate(e);
        Complex sum = 0;
        for (int a = Degree; a >= 0; a--)
        {
            Complex row = 0;
            for (int b = Degree - a; b >= 0; b--)
            {
                Complex value = 0;
                for (int p = (polynomials[a, b]?.Length ?? 0) - 1; p >= 0; p--)
                    value = value * xi + polynomials[a, b]![p];
                row = row * conjugate + value;
            }

            sum = sum * e + row;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex[] Room(int a, int b, int length)
    {
        ref var polynomial = ref polynomials[a, b];
        if (polynomial is null || polynomial.Length < length)
            Array.Resize(ref polynomial, length);
        return polynomial;
    }
}
