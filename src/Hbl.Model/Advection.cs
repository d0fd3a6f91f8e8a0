namespace Hbl.Model;

/// <summary>The closure for the radial gradient of the tangential wind v.</summary>
public enum Advection
{
    /// <summary>The paper's closure: dv/dr = −n V_g / R at every height.</summary>
    Gradient,

    /// <summary>The closure that the paper's conclusion proposes: dv/dr = −n v / R.</summary>
    Local,
}
