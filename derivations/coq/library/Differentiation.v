(** The rules of differentiation, up to Leibniz's rule for an integral. *)

From Pseudostable Require Export Integrals.

Definition derives (f : R -> R) (x slope : R) : Prop := is_derive f x slope.

Lemma derivative_is {f x d} : derives f x d -> Derive f x = d. Proof. apply is_derive_unique. Qed.
Lemma derives_differentiable {f x d} : derives f x d -> differentiable f x. Proof. now exists d. Qed.
Lemma derives_itself {f x} : differentiable f x -> derives f x (Derive f x).
Proof. apply Derive_correct. Qed.
Lemma derives_continuous {f x d} : derives f x d -> continuous f x.
Proof. intros H. apply (ex_derive_continuous f). now exists d. Qed.
Lemma derives_value {f x d e} : derives f x d -> d = e -> derives f x e. Proof. congruence. Qed.
Lemma derives_ext {g x d} f :
  eventually (around x) (fun y => f y = g y) -> derives g x d -> derives f x d.
Proof. intros E. apply (is_derive_ext_loc g f), (whence (F := around x) _ E). auto. Qed.
Lemma derives_near f g (d : R -> R) p :
  eventually (around p) (fun y => f y = g y /\ derives g y (d y)) -> derives f p (d p).
Proof. intros H. exact (derives_ext f (whence _ H (fun _ E => proj1 E)) (proj2 (at_the_point H))). Qed.
Lemma derives_everywhere f g (d : R -> R) :
  (forall y, f y = g y /\ derives g y (d y)) -> forall p, derives f p (d p).
Proof. intros H p. now apply (derives_near f g), always. Qed.

Lemma derives_const c x : derives (fun _ => c) x 0. Proof. apply (is_derive_const c x). Qed.
Lemma derives_id x : derives (fun y => y) x 1. Proof. apply (is_derive_id x). Qed.
Lemma derives_add {f g x d e} :
  derives f x d -> derives g x e -> derives (fun y => f y + g y) x (d + e).
Proof. apply (is_derive_plus f g). Qed.
Lemma derives_opp {f x d} : derives f x d -> derives (fun y => - f y) x (- d).
Proof. apply (is_derive_opp f). Qed.
Lemma derives_mul {f g x d e} :
  derives f x d -> derives g x e -> derives (fun y => f y * g y) x (d * g x + f x * e).
Proof. intros A B. exact (is_derive_mult f g x d e A B Rmult_comm). Qed.
Lemma derives_after {f x d} c : derives f x d -> derives (fun y => c * f y) x (c * d).
Proof. apply is_derive_scal. Qed.
Lemma derives_before {f x d} c : derives f x d -> derives (fun y => f y * c) x (d * c).
Proof. intros A. apply (derives_value (derives_mul A (derives_const c x))). ring. Qed.
Lemma derives_chain {f g x d e} : derives f x d -> derives g (f x) e -> derives (fun y => g (f y)) x (d * e).
Proof. intros A B. exact (is_derive_comp g f x e d B A). Qed.

Ltac by_table := unfold derives; auto_derive; [auto|].
Lemma slope_of_power n x : derives (fun y => y ^ S n) x (IZR (Z.of_nat (S n)) * x ^ n).
Proof. rewrite <- INR_IZR_INZ. apply is_derive_Reals, (derivable_pt_lim_pow x (S n)). Qed.
Lemma slope_of_inv {x} : has Nonzero x -> derives Rinv x (- (/ x) ^ 2).
Proof. intros X%nonzero. by_table. now field. Qed.
Lemma slope_of_exp x : derives exp x (exp x). Proof. apply is_derive_exp. Qed.
Lemma slope_of_sin x : derives sin x (cos x). Proof. apply is_derive_sin. Qed.
Lemma slope_of_cos x : derives cos x (- sin x). Proof. apply is_derive_cos. Qed.
Lemma slope_of_atan x : derives atan x (/ (1 + x ^ 2)).
Proof. apply is_derive_Reals, derivable_pt_lim_atan. Qed.
Lemma slope_of_sqrt {x} : has Positive x -> derives sqrt x (/ (2 * sqrt x)).
Proof. intros X%order_has. by_table. ring. Qed.
Lemma slope_of_Rabs {x} : has Nonzero x -> derives Rabs x (Rabs x / x).
Proof.
  intros X%nonzero. apply (derives_value (is_derive_Rabs _ x 1 (derives_id x) X)).
  unfold Rabs. destruct Rcase_abs; [rewrite sign_eq_m1|rewrite sign_eq_1]; try field; lra.
Qed.
Lemma slope_of_log_size {x} : has Nonzero x -> derives log_size x (/ x).
Proof.
  intros X. pose proof (order_has (has_abs X)) as A. simpl in A.
  apply (derives_value (derives_chain (slope_of_Rabs X) (is_derive_ln _ A))).
  apply nonzero in X. field. lra.
Qed.

Lemma negligible E h x d : derives h x d ->
  (forall e, 0 < e -> eventually (around x) (fun u => Rabs (E u) <= Rabs (h u - h x) * e)) ->
  derives E x 0.
Proof.
  intros H%is_derive_Reals S. apply is_derive_Reals. intros e P. pose proof (Rabs_pos d).
  set (small := e / (Rabs d + 1)). assert (0 < small) as Q by (apply Rdiv_lt_0_compat; lra).
  assert (small * (Rabs d + 1) = e) by (unfold small; field; lra).
  assert (E x = 0) as ->.
  { pose proof (at_the_point (S 1 Rlt_0_1)) as Z. simpl in Z. split_Rabs; lra. }
  destruct (H 1 Rlt_0_1) as [r Hr], (S small Q) as [s Hs].
  exists (mkposreal _ (Rmin_stable_in_posreal r s)). simpl. intros k K [Kr Ks]%Rmin_Rgt_l.
  specialize (Hr k K Kr). assert (Rabs (x + k - x) < s) as B by now replace (x + k - x) with k by ring.
  specialize (Hs _ B). simpl in Hs. pose proof (Rabs_pos_lt k K).
  pose proof (Rabs_triang_inv ((h (x + k) - h x) / k) d) as T.
  assert (Rabs ((h (x + k) - h x) / k) < Rabs d + 1) as U by lra.
  rewrite Rabs_div, Rlt_div_l in U by auto. rewrite !Rminus_0_r, Rabs_div, Rlt_div_l by auto. nra.
Qed.

Lemma moving_end {f h x d} {v : R} : derives h x d ->
  tends (beside (around x) (h x)) (on_pairs f) v -> continuous_beside (F := around x) f (h x) ->
  derives (fun u => Integral (f u) (h x) (h u)) x (v * d).
Proof.
  intros H L C.
  assert (derives (fun u => Integral (f u) (h x) (h u) - v * (h u - h x)) x 0) as N.
  { apply (negligible _ h x d H). intros e E.
    apply (whence _ (end_piece f e E (derives_continuous H : tends (around x) h (h x)) L C)). tauto. }
  refine (derives_ext _ _ (derives_value
    (derives_add N (derives_after v (derives_add H (derives_const (- h x) x)))) _)).
  - apply filter_forall. intros. ring.
  - ring.
Qed.

Theorem leibniz (f df : R -> R -> R) {low high x dlow dhigh} :
  derives low x dlow -> derives high x dhigh ->
  (forall a, between (low x) (high x) a ->
    (tends (beside (around x) a) (on_pairs f) (f x a) /\ continuous_beside (F := around x) f a) /\
    tends (beside (around x) a) (on_pairs df) (df x a) /\
    eventually (beside (around x) a) (on_pairs (fun u b => derives (fun u => f u b) u (df u b)))) ->
  derives (fun u => Integral (f u) (low u) (high u)) x
    (- (f x (low x) * dlow) + Integral (df x) (low x) (high x) + f x (high x) * dhigh).
Proof.
  intros A B H.
  pose proof (three_pieces (F := around x) f (derives_continuous A) (derives_continuous B)
    (fun a X => proj1 (H a X))) as Split.
  apply (derives_ext _ (whence _ Split (fun u U => proj2 U))).
  apply derives_add; [apply derives_add; [apply derives_opp|]|].
  1: destruct (H (low x) ltac:(ranges)) as [[L C] _]; exact (moving_end A L C).
  2: destruct (H (high x) ltac:(ranges)) as [[L C] _]; exact (moving_end B L C).
  pose proof (in_a_tube (fun a X => proj2 (proj2 (H a X)))) as D.
  eapply derives_value; [apply is_derive_RInt_param|].
  - apply (whence _ D). intros u U a X. exact (derives_differentiable (U a X)).
  - intros a [_ [L E]]%H. apply continuity_2d_pt_filterlim.
    assert (tends (beside (around x) a) (on_pairs (fun u b => Derive (fun z => f z b) u)) (df x a)) as K.
    { refine (tends_ext _ (whence _ E _) L). intros z. apply derivative_is. }
    replace (Derive (fun z => f z a) x) with (df x a).
    + intros P [Q S [d Hd] [e He] HP]%K. exists (mkposreal _ (Rmin_stable_in_posreal d e)).
      intros [u b] [U V]. apply HP; [apply Hd|apply He]; eapply ball_le; eauto; [apply Rmin_l|apply Rmin_r].
    + destruct E as [Q S HQ HS E]. symmetry. apply derivative_is.
      exact (E x a (at_the_point HQ) (at_the_point HS)).
  - apply (whence _ Split). tauto.
  - apply RInt_ext. intros a X. apply derivative_is, (at_the_point D). unfold between. lra.
Qed.

Corollary under_the_integral (f df : R -> R -> R) low high x :
  (forall a, between low high a ->
    (tends (beside (around x) a) (on_pairs f) (f x a) /\ continuous_beside (F := around x) f a) /\
    tends (beside (around x) a) (on_pairs df) (df x a) /\
    eventually (beside (around x) a) (on_pairs (fun u b => derives (fun u => f u b) u (df u b)))) ->
  derives (fun u => Integral (f u) low high) x (Integral (df x) low high).
Proof.
  intros H. apply (derives_value (leibniz f df (derives_const low x) (derives_const high x) H)).
  cbv beta. ring.
Qed.

Lemma fundamental_theorem F f a b :
  (forall x, between a b x -> derives F x (f x) /\ continuous f x) -> Integral f a b = F b - F a.
Proof. intros H. apply integral_is, (is_RInt_derive F f); intros; now apply H. Qed.

Lemma change_of_variable f g dg a b :
  (forall x, between a b x -> (derives g x (dg x) /\ continuous dg x) /\ continuous f (g x)) ->
  Integral f (g a) (g b) = Integral (fun x => dg x * f (g x)) a b.
Proof. intros H. symmetry. apply (RInt_comp f g dg); intros; now apply H. Qed.
