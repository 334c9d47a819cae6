export class Phasor {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  static polar(size: number, angleRad: number): Phasor {
    return new Phasor(size * Math.cos(angleRad), size * Math.sin(angleRad));
  }
  get size(): number {
    return Math.hypot(this.re, this.im);
  }
  get angle(): number {
    return Math.atan2(this.im, this.re);
  }
  get conjugate(): Phasor {
    return new Phasor(this.re, -this.im);
  }
  get inverse(): Phasor {
    return this.conjugate.scaled(1 / this.size ** 2);
  }
  scaled(factor: number): Phasor {
    return new Phasor(factor * this.re, factor * this.im);
  }
  plus(other: Phasor): Phasor {
    return new Phasor(this.re + other.re, this.im + other.im);
  }
  minus(other: Phasor): Phasor {
    return new Phasor(this.re - other.re, this.im - other.im);
  }
  times(other: Phasor): Phasor {
    return new Phasor(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }
  over(other: Phasor): Phasor {
    return this.times(other.inverse);
  }
}

export const J = new Phasor(0, 1);
