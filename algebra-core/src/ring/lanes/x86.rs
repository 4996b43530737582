//! The kernel's instructions in AVX-512 and in AVX2.

use std::arch::x86_64::{__m256i, __m512i};

use pulp::cast;
use pulp::x86::{V3, V4};

use super::Lane;
use super::kernel::Instructions;

/// The casts, and the methods that are one instruction on two vectors.
macro_rules! plain {
    ($apply:ident: $($method:ident = $instruction:ident),*) => {
        #[inline(always)]
        fn load(self, lane: &Lane) -> Self::Words {
            cast(lane.0)
        }

        #[inline(always)]
        fn store(self, words: Self::Words) -> Lane {
            Lane(cast(words))
        }

        $(#[inline(always)]
        fn $method(self, a: Self::Words, b: Self::Words) -> Self::Words {
            $apply!(self, $instruction, a, b)
        })*
    };
}

macro_rules! whole {
    ($set:ident, $instruction:ident, $a:ident, $b:ident) => {
        $set.avx512f.$instruction($a, $b)
    };
}

macro_rules! halves {
    ($set:ident, $instruction:ident, $a:ident, $b:ident) => {
        [$set.avx2.$instruction($a[0], $b[0]), $set.avx2.$instruction($a[1], $b[1])]
    };
}

impl Instructions for V4 {
    type Words = __m512i;

    plain!(whole: add = _mm512_add_epi32, sub = _mm512_sub_epi32, min = _mm512_min_epu32,
        add_pairs = _mm512_add_epi64, mul_even = _mm512_mul_epu32);

    #[inline(always)]
    fn lower(self, a: __m512i) -> __m512i {
        self.avx512f._mm512_srli_epi64::<32>(a)
    }

    #[inline(always)]
    fn blend(self, even: __m512i, odd: __m512i) -> __m512i {
        self.avx512f._mm512_mask_blend_epi32(0xaaaa, even, odd)
    }
}

impl Instructions for V3 {
    type Words = [__m256i; 2];

    plain!(halves: add = _mm256_add_epi32, sub = _mm256_sub_epi32, min = _mm256_min_epu32,
        add_pairs = _mm256_add_epi64, mul_even = _mm256_mul_epu32);

    #[inline(always)]
    fn lower(self, a: [__m256i; 2]) -> [__m256i; 2] {
        [self.avx2._mm256_srli_epi64::<32>(a[0]), self.avx2._mm256_srli_epi64::<32>(a[1])]
    }

    #[inline(always)]
    fn blend(self, even: [__m256i; 2], odd: [__m256i; 2]) -> [__m256i; 2] {
        let first = self.avx2._mm256_blend_epi32::<0xaa>(even[0], odd[0]);
        [first, self.avx2._mm256_blend_epi32::<0xaa>(even[1], odd[1])]
    }
}
