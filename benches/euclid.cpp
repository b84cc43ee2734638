// The peers' side of euclid.rs. Usage: euclid flint|ntl resultant|recurrence PRIME|binary N < words
//
// Each input is 2N + 2 words. A resultant takes them as two polynomials, and a recurrence takes the
// first 2N as its sequence. It prints the seconds for one input, and the XOR of the answers.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

#include <NTL/GF2EX.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

using namespace NTL;
using Words = std::vector<ulong>;

// The best of as many passes as start within a third of a second, as on the Rust side.
template <class Load, class Solve> void race(const std::vector<Words>& raw, Load load, Solve solve) {
    std::vector<decltype(load(raw[0]))> inputs;
    for (auto& words : raw) inputs.push_back(load(words));
    double best = 1e300, total = 0;
    ulong digest = 0;
    while (total < 0.333) {
        digest = 0;
        auto start = std::chrono::steady_clock::now();
        for (auto& input : inputs) digest ^= solve(input);
        double pass = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        best = std::min(best, pass);
        total += pass;
    }
    std::printf("%.6e %lu\n", best / inputs.size(), digest);
}

void with_flint(bool is_resultant, ulong p, long n, const std::vector<Words>& raw) {
    if (is_resultant) {
        auto load = [&](const Words& words) {
            std::vector<nmod_poly_struct> pair(2);
            for (auto& f : pair) nmod_poly_init(&f, p);
            for (long i = 0; i < 2 * n + 2; i++) nmod_poly_set_coeff_ui(&pair[i / (n + 1)], i % (n + 1), words[i]);
            return pair;
        };
        return race(raw, load, [](auto& pair) { return nmod_poly_resultant(&pair[0], &pair[1]); });
    }
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, p);
    race(raw, [](const Words& words) { return words; }, [&](const Words& words) {
        nmod_berlekamp_massey_start_over(state);
        nmod_berlekamp_massey_add_points(state, words.data(), 2 * n);
        nmod_berlekamp_massey_reduce(state);
        auto c = nmod_berlekamp_massey_V_poly(state);
        return n_mulmod2(c->coeffs[0], n_invmod(c->coeffs[c->length - 1], p), p);
    });
}

void read(zz_p& a, ulong word) { a = word; }
void read(GF2E& a, ulong word) { conv(a, GF2XFromBytes(reinterpret_cast<unsigned char*>(&word), 4)); }
ulong word(zz_p a) { return rep(a); }
ulong word(const GF2E& a) { return IsZero(a) ? 0 : rep(a).xrep[0]; }

template <class P> void with_ntl(bool is_resultant, long n, const std::vector<Words>& raw) {
    auto elements = [](const Words& words, long start, long len) {
        Vec<typename P::coeff_type> v(INIT_SIZE, len);
        for (long i = 0; i < len; i++) read(v[i], words[start + i]);
        return v;
    };
    if (is_resultant) {
        auto load = [&](const Words& words) {
            return std::pair(conv<P>(elements(words, 0, n + 1)), conv<P>(elements(words, n + 1, n + 1)));
        };
        return race(raw, load, [](auto& pair) { return word(resultant(pair.first, pair.second)); });
    }
    auto load = [&](const Words& words) { return elements(words, 0, 2 * n); };
    race(raw, load, [&](auto& sequence) { return word(ConstTerm(MinPolySeq(sequence, n))); });
}

int main(int, char** argv) {
    std::string peer = argv[1], job = argv[2], field = argv[3];
    long n = std::stol(argv[4]);
    std::vector<Words> raw;
    for (ulong word; std::cin >> word; raw.back().push_back(word))
        if (raw.empty() || raw.back().size() == 2 * n + 2) raw.emplace_back();

    if (peer == "flint") {
        with_flint(job == "resultant", std::stoul(field), n, raw);
    } else if (field == "binary") {
        GF2X modulus;
        for (long power : {32, 7, 3, 2, 0}) SetCoeff(modulus, power);
        GF2E::init(modulus);
        with_ntl<GF2EX>(job == "resultant", n, raw);
    } else {
        zz_p::init(std::stol(field));
        with_ntl<zz_pX>(job == "resultant", n, raw);
    }
}
