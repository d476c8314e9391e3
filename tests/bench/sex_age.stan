// The estimate by sex and age with nothing integrated out, to check the filter against. Its data are packed.Data.
// It leaves out crowding, a doubtful unreported kill and counts with zeros.
data {
  int T; int A; int K; int O; int E;
  array[T + 1] int first; array[O, 6] int kinds; matrix[O, 5] figures; array[O, 2] int sample;
  matrix[O, 2 * A] counted; matrix[O, 2 * A] against;
  array[2 * A] int group; matrix[T, 2 * A] exposure; vector[2 * A] winter_weight; vector[A] most_young;
  array[T] matrix[3, 3] steps; vector[K] start; matrix[K, K] start_factor; real yearling_step;
  vector[2 * A] survival_odds; vector[A] usual_births; vector[5] prior_mean; vector[5] prior_sd;
  real winter_scale; real spring_scale; vector[E] error_scale; vector[2] growth; vector[2] implied;
  int C; vector[C] early_cull; matrix[C, 2 * A] early_cover;
}
transformed data {
  int M = 2 * A;
}
parameters {
  vector[5] z; real memory_z; real<lower=0> winter; real<lower=0> spring; vector<lower=0>[E] errors;
  vector[M] start_z; array[T] vector[3] rate; vector[T] w; vector[T] e; array[T] vector[2] drift;
  vector[K - M - 7] scales; array[T - 1] vector[M] luck;
}
transformed parameters {
  vector[T] total; real r; real fit = 0;
  {
    vector[5] d = prior_mean + prior_sd .* z;
    vector[M] odds = survival_odds + d[3];
    odds[(A + 2):M] += d[4]; odds[1] = survival_odds[1] + d[2]; odds[A + 1] = survival_odds[A + 1] + d[2];
    vector[A] births = usual_births * exp(d[5]);
    if (d[5] > 0) {
      vector[A] room = most_young - usual_births;
      births = usual_births - room .* expm1(-(births - usual_births) ./ room);
    }
    vector[A] birth_odds = logit(births ./ most_young + 1e-9);
    vector[M] s = inv_logit(odds);
    real lambda = 1.15;
    for (step in 1:8) {  // Newton's method on Euler and Lotka's equation
      real reach = 1; real daughters = 0; real slope = 0;
      for (a in 2:A) {
        reach *= s[a - 1] / lambda;
        real part = reach * births[a] / 2 / (a == A ? 1 - s[A] / lambda : 1);
        daughters += part; slope += part * (a - 1 + (a == A ? s[A] / (lambda - s[A]) : 0));
      }
      lambda = fmax(lambda * exp(log(daughters) * daughters / slope), s[A] + 1e-4);
    }
    r = log(lambda);
    vector[M] N = rep_vector(exp(d[1]) / M, M);
    for (year in 1:12) {
      vector[M] alive = N .* s .* fmax(1 - early_cover' * (early_cull ./ (early_cover * N)), 0.3);
      N[2:M] = alive[1:(M - 1)]; N[A] += alive[A]; N[M] += alive[M];
      N[1] = dot_product(births[2:A], N[2:A]) / 2; N[A + 1] = N[1];
      N *= exp(d[1]) / sum(N);
    }
    N .*= exp(start_factor[1:M, 1:M] * start_z);
    real memory = 0.9 * inv_logit(1.7 * memory_z); real shock = e[1];
    vector[2] yearling = start_factor[M + 6, M + 6] * drift[1];
    for (t in 1:T) {
      if (t > 1) { shock = memory * shock + sqrt(1 - square(memory)) * e[t]; yearling += yearling_step * drift[t]; }
      vector[M] f = exposure[t]' .* exp(rate[t][group]);
      f[2] *= exp(yearling[1]); f[A + 2] *= exp(yearling[2]);
      vector[M] left = N .* exp(-f);
      vector[M] kept = inv_logit(odds + winter * winter_scale * w[t] * winter_weight);
      vector[M] alive = left .* kept;
      array[7] vector[M] stage = {N, N .* exp(-f / 2), left, alive, N - left, left - alive, N - alive};
      total[t] = sum(N);
      for (o in (first[t] + 1):first[t + 1]) {
        real eta = figures[o, 3] + (kinds[o, 2] < 0 ? spring * spring_scale * shock : log(counted[o] * stage[kinds[o, 2] + 1]));
        if (kinds[o, 3] >= 0) eta -= log(against[o] * stage[kinds[o, 3] + 1]);
        if (kinds[o, 4] >= 0) eta += scales[kinds[o, 4] - M - 6];
        real spread = kinds[o, 5] < 0 ? 0 : errors[kinds[o, 5] + 1] * error_scale[kinds[o, 5] + 1] + 0.01;
        if (kinds[o, 1] == 0) fit += normal_lpdf(figures[o, 1] | eta, sqrt(figures[o, 4] + square(spread)));
        else if (kinds[o, 5] < 0) fit += binomial_logit_lpmf(sample[o, 1] | sample[o, 2], eta);
        else fit += beta_binomial_lpmf(sample[o, 1] | sample[o, 2], inv_logit(eta) / square(spread), inv_logit(-eta) / square(spread));
        if (kinds[o, 6] == 1) fit += log(counted[o] * (f .* left)) - eta;
      }
      if (t < T) {
        vector[M] doubt = alive .* (1 - kept); vector[M] variance;
        N[2:M] = alive[1:(M - 1)]; N[A] += alive[A]; N[M] += alive[M];
        variance[2:M] = doubt[1:(M - 1)]; variance[A] += doubt[A]; variance[M] += doubt[M];
        variance[2:M] ./= N[2:M] .* (N[2:M] + 1);
        N[1] = dot_product(most_young[2:A] .* inv_logit(birth_odds[2:A] + spring * spring_scale * shock), N[2:A]) / 2;
        N[A + 1] = N[1]; variance[1] = 0.6 / (N[1] + 1); variance[A + 1] = variance[1];
        N .*= exp(sqrt(variance) .* luck[t] - variance / 2);
      }
    }
  }
}
model {
  z ~ std_normal(); memory_z ~ std_normal(); winter ~ std_normal(); spring ~ std_normal(); errors ~ std_normal();
  start_z ~ std_normal(); w ~ std_normal(); e ~ std_normal();
  scales ~ normal(start[(M + 8):K], diagonal(start_factor)[(M + 8):K]);
  rate[1] ~ multi_normal_cholesky(start[(M + 1):(M + 3)], start_factor[(M + 1):(M + 3), (M + 1):(M + 3)]);
  for (t in 1:T) drift[t] ~ std_normal();
  for (t in 2:T) { rate[t] ~ multi_normal_cholesky(rate[t - 1], steps[t - 1]); luck[t - 1] ~ std_normal(); }
  target += fit + square((r - implied[1]) / fmax(implied[2], growth[2])) / 2 - square((r - growth[1]) / growth[2]) / 2;
}
