//! The 512-bit vector that the kernels are written for, and the choice of instructions for it.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::engine::tuning::Kernel;
use crate::text::planes::Lanes;

pub(crate) trait Vector:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    /// How many sets of counters fit in the registers.
    const UNROLL: usize;

    fn load(lanes: &Lanes) -> Self;
    fn store(self) -> Lanes;
    fn is_all_ones(self) -> bool;

    #[inline(always)]
    fn splat(bit: bool) -> Self {
        Self::load(&Lanes([if bit { !0 } else { 0 }; 8]))
    }

    /// The sum of three bits in each lane: (low, high).
    #[inline(always)]
    fn full_add(self, a: Self, b: Self) -> (Self, Self) {
        let odd = a ^ b;
        (self ^ odd, a & b | self & odd)
    }
}

/// Code that is compiled once for each instruction set. `run` must be `#[inline(always)]`, and so
/// must all that it does with a vector.
pub(crate) trait Vectorized {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu(Kernel);

impl Cpu {
    /// The best one, or the best up to a limit.
    pub(crate) fn detect(limit: Option<Kernel>) -> Self {
        #[cfg(target_arch = "x86_64")]
        let best = super::x86::best_kernel();
        #[cfg(not(target_arch = "x86_64"))]
        let best = Kernel::Portable;
        Self(limit.map_or(best, |limit| limit.min(best)))
    }

    pub(crate) fn kernel(self) -> Kernel {
        self.0
    }

    #[inline]
    pub(crate) fn run<T: Vectorized>(self, task: T) -> T::Output {
        match self.0 {
            // SAFETY: `detect` found these instructions.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { super::x86::run_avx512(task) },
            // SAFETY: `detect` found these instructions, or a set that includes them.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { super::x86::run_avx2(task) },
            _ => task.run::<Lanes>(),
        }
    }
}

/// Asks for memory that will be read soon.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    // SAFETY: SSE is part of x86-64, and a prefetch of any address has no effect on the program.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

macro_rules! wordwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..self.0.len() {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    )*};
}

wordwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(true)
    }
}

/// The portable vector, which the compiler maps to SSE2, NEON or whatever the target has.
impl Vector for Lanes {
    const UNROLL: usize = 1;

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        *lanes
    }

    #[inline(always)]
    fn store(self) -> Lanes {
        self
    }

    #[inline(always)]
    fn is_all_ones(self) -> bool {
        self.0.iter().fold(!0, |all, word| all & word) == !0u64
    }
}
