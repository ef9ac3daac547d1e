//! The vector in AVX2 and in AVX-512. The two types are private, and are named only by the
//! functions that require their instructions.

use std::arch::x86_64::*;
use std::ops::{BitAnd, BitOr, BitXor, Not};

use super::vector::{Vector, Vectorized};
use crate::engine::tuning::Kernel;
use crate::text::planes::Lanes;

pub(super) fn best_kernel() -> Kernel {
    let avx2 = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt");
    match avx2 {
        true if is_x86_feature_detected!("avx512f") => Kernel::Avx512,
        true => Kernel::Avx2,
        false => Kernel::Portable,
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn run_avx2<T: Vectorized>(task: T) -> T::Output {
    task.run::<Avx2>()
}

#[target_feature(enable = "avx512f,avx2,bmi1,bmi2,popcnt")]
pub(super) fn run_avx512<T: Vectorized>(task: T) -> T::Output {
    task.run::<Avx512>()
}

#[derive(Clone, Copy)]
struct Avx2([__m256i; 2]);

#[derive(Clone, Copy)]
struct Avx512([__m512i; 1]);

macro_rules! operators {
    ($vector:ident: $($operator:ident $method:ident $intrinsic:ident),*) => {
        $(impl $operator for $vector {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for part in 0..self.0.len() {
                    // SAFETY: this type is used only where its instructions are there.
                    self.0[part] = unsafe { $intrinsic(self.0[part], other.0[part]) };
                }
                self
            }
        })*

        impl Not for $vector {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self {
                self ^ Self::splat(true)
            }
        }
    };
}

operators!(Avx2: BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256);
operators!(Avx512: BitAnd bitand _mm512_and_si512, BitOr bitor _mm512_or_si512, BitXor bitxor _mm512_xor_si512);

impl Vector for Avx2 {
    const UNROLL: usize = 1;

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(bytemuck::must_cast(*lanes))
    }

    #[inline(always)]
    fn store(self) -> Lanes {
        bytemuck::must_cast(self.0)
    }

    #[inline(always)]
    fn is_all_ones(self) -> bool {
        // SAFETY: this type is used only where AVX2 is there.
        unsafe {
            _mm256_testc_si256(_mm256_and_si256(self.0[0], self.0[1]), _mm256_set1_epi8(-1)) != 0
        }
    }
}

impl Vector for Avx512 {
    const UNROLL: usize = 4;

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(bytemuck::must_cast(*lanes))
    }

    #[inline(always)]
    fn store(self) -> Lanes {
        bytemuck::must_cast(self.0)
    }

    #[inline(always)]
    fn is_all_ones(self) -> bool {
        // SAFETY: this type is used only where AVX-512F is there.
        unsafe { _mm512_cmpneq_epi32_mask(self.0[0], _mm512_set1_epi32(-1)) == 0 }
    }

    #[inline(always)]
    fn full_add(self, a: Self, b: Self) -> (Self, Self) {
        const ODD: i32 = 0x96;
        const MAJORITY: i32 = 0xE8;
        let ([x], [y], [z]) = (self.0, a.0, b.0);
        // SAFETY: this type is used only where AVX-512F is there.
        unsafe {
            (
                Self([_mm512_ternarylogic_epi32::<ODD>(x, y, z)]),
                Self([_mm512_ternarylogic_epi32::<MAJORITY>(x, y, z)]),
            )
        }
    }
}
