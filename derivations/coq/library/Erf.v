(** The error function, and the Gaussian integral that gives its limits. *)

From Pseudostable Require Export Dominated.

Local Definition bell (z : R) := exp (- z ^ 2).
Local Definition area (x : R) := Integral bell 0 x.

Local Lemma bell_continuous x : continuous bell x.
Proof. apply (ex_derive_continuous bell). unfold bell. now auto_derive. Qed.
Local Lemma bell_integrable a b : integrable bell a b.
Proof. apply continuous_integrable. intros x _. apply bell_continuous. Qed.
Local Lemma slope_of_area x : derives area x (bell x).
Proof.
  apply (is_derive_RInt bell area 0); [|apply bell_continuous].
  apply filter_forall. intros y. apply integrates_itself, bell_integrable.
Qed.
Local Lemma root_pi : 0 < sqrt PI. Proof. apply sqrt_lt_R0, PI_RGT_0. Qed.

Lemma slope_of_erf x : derives erf x (2 / sqrt PI * exp (- x ^ 2)).
Proof. exact (derives_after _ (slope_of_area x)). Qed.
Lemma continuous_erf x : continuous erf x. Proof. exact (derives_continuous (slope_of_erf x)). Qed.
Lemma erf_0 : erf 0 = 0. Proof. unfold erf. rewrite (integral_is (integrates_nothing _ 0)). ring. Qed.

Local Lemma unchanging f : (forall x, derives f x 0) -> forall x, f x = f 0.
Proof.
  intros D x. apply Rminus_diag_uniq. rewrite <- (fundamental_theorem f (fun _ => 0)).
  - unfold Integral. rewrite RInt_const. apply Rmult_0_r.
  - intros. split; [apply D|apply continuous_const].
Qed.

Lemma erf_opp x : erf (- x) = - erf x.
Proof.
  enough (erf (- x) + erf x = erf (- 0) + erf 0) as H by (rewrite Ropp_0, erf_0 in H; lra).
  apply (unchanging (fun x => erf (- x) + erf x)). intros y.
  apply (derives_value (derives_add (derives_chain (derives_opp (derives_id y)) (slope_of_erf _)) (slope_of_erf y))).
  replace ((- y) ^ 2) with (y ^ 2) by ring. ring.
Qed.

Lemma erf_increasing x y : x < y -> erf x < erf y.
Proof.
  intros L. destruct (mean_slope L (fun z _ => derives_differentiable (slope_of_erf z))) as [c [_ M]].
  rewrite (derivative_is (slope_of_erf c)) in M. pose proof (exp_pos (- c ^ 2)).
  pose proof (Rdiv_lt_0_compat 2 _ Rlt_0_2 root_pi). apply Rminus_gt. rewrite M.
  repeat apply Rmult_lt_0_compat; auto using Rinv_0_lt_compat, root_pi; lra.
Qed.
Lemma erf_order {s x y} : has s (x - y) -> has s (erf x - erf y).
Proof. apply has_increase; apply erf_increasing. Qed.
Lemma has_erf {s x} : has s x -> has s (erf x). Proof. exact (has_through erf erf_0 erf_order). Qed.

(** The square of the area and this integral add up to pi/4, and the integral dies away. *)
Local Definition fading (x t : R) := exp (- x ^ 2 * (1 + t ^ 2)) / (1 + t ^ 2).

Local Lemma fading_continuous x t : continuous (fading x) t.
Proof. apply (ex_derive_continuous (fading x)). unfold fading. auto_derive. nra. Qed.

Local Lemma slope_of_fading x : derives (fun x => Integral (fading x) 0 1) x (-2 * bell x * area x).
Proof.
  set (slope x t := -2 * x * exp (- x ^ 2 * (1 + t ^ 2))).
  eapply derives_value; [apply (leibniz fading slope (derives_const 0 x) (derives_const 1 x))|].
  - intros t _. pose proof (tends_first t (tends_around x)) as X.
    pose proof (tends_add (tends_const _ 1) (tends_pow 2 (tends_second (around x) t))) as S.
    pose proof (tends_apply exp (tends_mul (tends_opp (tends_pow 2 X)) S) (continuous_exp _)) as E.
    repeat split.
    + apply (tends_mul E (tends_inv S ltac:(apply has_order; simpl; nra))).
    + apply (whence _ (trivially _)). intros z _. apply fading_continuous.
    + exact (tends_mul (tends_mul (tends_const _ (-2)) X) E).
    + apply filter_forall. intros [u b]. unfold on_pairs, fading, slope. simpl. by_table. field. nra.
  - cbv beta. rewrite (fundamental_theorem (fun t => -2 * bell x * area (x * t))).
    + rewrite Rmult_1_r, !Rmult_0_r. unfold area at 2. rewrite (integral_is (integrates_nothing _ 0)). ring.
    + intros t _. split; [|apply (ex_derive_continuous (slope x)); unfold slope; now auto_derive].
      apply (derives_value (derives_after _ (derives_chain (derives_after x (derives_id t)) (slope_of_area _)))).
      unfold slope, bell. replace (- x ^ 2 * (1 + t ^ 2)) with (- x ^ 2 + - (x * t) ^ 2) by ring.
      rewrite exp_plus. ring.
Qed.

Local Lemma area_squared x : area x ^ 2 + Integral (fading x) 0 1 = PI / 4.
Proof.
  rewrite (unchanging (fun x => area x ^ 2 + Integral (fading x) 0 1)).
  - unfold area. rewrite (integral_is (integrates_nothing _ 0)), (fundamental_theorem atan).
    + rewrite atan_1, atan_0. ring.
    + intros t _. split; [|apply fading_continuous]. apply (derives_value (slope_of_atan t)).
      unfold fading. replace (- 0 ^ 2 * (1 + t ^ 2)) with 0 by ring. rewrite exp_0. lra.
  - intros y. apply (derives_value
      (derives_add (derives_chain (slope_of_area y) (slope_of_power 1 _)) (slope_of_fading y))).
    simpl. ring.
Qed.

Theorem erf_up : leads erf p_infty 1.
Proof.
  set (F := from_below p_infty). pose proof root_pi as P.
  assert (tends F bell 0) as B.
  { apply (tends_through exp (v := m_infty)); [|exact exp_down].
    intros Q [M H]. exists (Rabs M + 1). intros y Y. apply H. split_Rabs; nra. }
  assert (tends F (fun x => Integral (fading x) 0 1) 0) as Fades.
  { apply close_tends. intros e E. apply (whence _ (tends_close e B E)). intros x X.
    assert (Rabs (Integral (fading x) 0 1 - 0 * (1 - 0)) <= Rabs (1 - 0) * bell x) as K.
    { apply integral_near_constant; [apply continuous_integrable; intros t _; apply fading_continuous|].
      intros t _. unfold fading, bell. pose proof (exp_pos (- x ^ 2)).
      rewrite Rminus_0_r, Rabs_pos_eq by (left; apply Rdiv_lt_0_compat; [apply exp_pos|nra]).
      apply Rle_div_l; [nra|]. apply Rle_trans with (exp (- x ^ 2)); [|nra].
      apply Rminus_le, (order_has (s := Nonpositive)), exp_order, has_order. simpl. nra. }
    split_Rabs; lra. }
  refine (tends_ext (F := F) erf _ (tends_value (tends_mul (tends_const F (2 / sqrt PI))
    (tends_apply sqrt (tends_add (tends_const F (PI / 4)) (tends_opp Fades)) (continuous_sqrt _))) _)).
  - exists 0. intros x X. unfold erf. f_equal. symmetry. apply root_is.
    + apply has_order. apply Rle_ge, RInt_ge_0; [lra|apply bell_integrable|]. intros. left. apply exp_pos.
    + rewrite <- (area_squared x). unfold area, bell. ring.
  - rewrite (@root_is (PI / 4 + - 0) (sqrt PI / 2)); [field; lra|apply has_order; simpl; lra|].
    pose proof (sqrt_sqrt PI (Rlt_le _ _ PI_RGT_0)). lra.
Qed.
Lemma erf_down : leads erf m_infty (- (1)). Proof. exact (odd_down erf_opp erf_up). Qed.

Lemma erf_bounds x : has Positive (1 - erf x) /\ has Positive (1 + erf x).
Proof.
  assert (forall y, erf y < 1) as H.
  { intros y. apply Rlt_le_trans with (erf (y + 1)); [apply erf_increasing; lra|].
    apply (filterlim_le (F := Rbar_locally p_infty) (fun _ => erf (y + 1)) erf (erf (y + 1)) 1);
      [|apply filterlim_const|exact erf_up].
    exists (y + 1). intros. left. now apply erf_increasing. }
  pose proof (H x). pose proof (H (- x)) as K. rewrite erf_opp in K. split; apply has_order; simpl; lra.
Qed.
