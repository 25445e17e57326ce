(** The algebra and the signs of integrals, and their limits. *)

From Pseudostable Require Export Limits.

Definition integrates (f : R -> R) (a b value : R) : Prop := is_RInt f a b value.
Definition continuous_on (f : R -> R) (a b : R) : Prop := forall x, between a b x -> continuous f x.

Lemma continuous_integrable {f a b} : continuous_on f a b -> integrable f a b.
Proof. apply (ex_RInt_continuous f). Qed.
Lemma integrates_itself {f a b} : integrable f a b -> integrates f a b (Integral f a b).
Proof. apply (RInt_correct f). Qed.
Lemma integral_is {f a b v} : integrates f a b v -> Integral f a b = v.
Proof. apply (is_RInt_unique f). Qed.
Lemma integrates_alike {f a b v w} : integrates f a b v -> integrates f a b w -> v = w.
Proof. now intros <-%integral_is <-%integral_is. Qed.
Lemma integrates_ext {g a b v} f :
  (forall x, between a b x -> f x = g x) -> integrates g a b v -> integrates f a b v.
Proof. intros E. apply (is_RInt_ext g f). intros x X. symmetry. apply E. unfold between. lra. Qed.
Lemma integrates_ends {f a b c d v} : a = c -> b = d -> integrates f c d v -> integrates f a b v.
Proof. now intros -> ->. Qed.
Lemma integrates_add {f g a b v w} :
  integrates f a b v -> integrates g a b w -> integrates (fun x => f x + g x) a b (v + w).
Proof. apply (is_RInt_plus f g). Qed.
Lemma integrates_scale {f a b v} c : integrates f a b v -> integrates (fun x => c * f x) a b (c * v).
Proof. apply (is_RInt_scal f). Qed.
Lemma integrates_power n a b :
  integrates (fun x => x ^ n) a b ((b ^ S n - a ^ S n) / IZR (Z.of_nat (S n))).
Proof.
  rewrite <- INR_IZR_INZ. unfold Rdiv. rewrite Rmult_minus_distr_r. apply is_RInt_pow.
Qed.
Lemma integrates_nothing f a : integrates f a a 0. Proof. apply (is_RInt_point f). Qed.
Lemma integrates_back {f a b v} : integrates f a b v -> integrates f b a (- v).
Proof. apply (is_RInt_swap f). Qed.
Lemma integrates_on {f a b c v w} : integrates f a b v -> integrates f b c w -> integrates f a c (v + w).
Proof. apply (is_RInt_Chasles f). Qed.

Lemma integral_sign_upwards {s f a b} : continuous_on f a b -> a < b ->
  (forall x, a < x < b -> has s (f x)) -> among Nonzero s = false -> has s (Integral f a b).
Proof.
  intros C L S W.
  assert (forall g, continuous_on g a b ->
    ((forall x, a < x < b -> 0 < g x) -> 0 < Integral g a b) /\
    ((forall x, a < x < b -> 0 <= g x) -> 0 <= Integral g a b)) as K.
  { intros g G. split; intros P.
    - apply RInt_gt_0; auto. intros. apply G. ranges.
    - apply RInt_ge_0; auto; [lra|now apply continuous_integrable]. }
  destruct (K f C) as [K1 K2].
  destruct (K (fun x => -1 * f x)) as [K3 K4].
  { intros x X. exact (tends_mul (tends_const (around x) (-1)) (C x X)). }
  rewrite (integral_is (integrates_scale (-1) (integrates_itself (continuous_integrable C)))) in K3, K4.
  pose proof (fun x X => order_has (S x X)) as O. apply has_order.
  destruct s as [[] [] []]; try discriminate; simpl in *;
    try specialize (K1 ltac:(intros x X%O; lra)); try specialize (K2 ltac:(intros x X%O; lra));
    try specialize (K3 ltac:(intros x X%O; lra)); try specialize (K4 ltac:(intros x X%O; lra)); lra.
Qed.

Lemma integral_sign {s w f a b} : continuous_on f a b -> has w (b - a) ->
  (forall x, has Positive (x - a) -> has Positive (b - x) -> has Positive (b - a) -> has s (f x)) ->
  (among w Nonnegative && negb (among Nonzero s))%bool = true ->
  has (if may_be_zero w then let (n, _, p) := s in Signs n true p else s) (Integral f a b).
Proof.
  intros C W S [N K%Bool.negb_true_iff]%andb_prop. destruct W as [H|H E|H L].
  - destruct w as [[] [] []]; discriminate.
  - replace b with a by lra. rewrite (integral_is (integrates_nothing f a)), H.
    destruct s. now apply is_null.
  - assert (has s (Integral f a b)) as I.
    { apply integral_sign_upwards; auto; [lra|]. intros x X. apply S; apply has_order; simpl; lra. }
    apply (has_weaker _ I). now destruct (may_be_zero w), s as [[] [] []].
Qed.

Lemma integral_near_constant {f a b} v e : integrable f a b ->
  (forall x, between a b x -> Rabs (f x - v) <= e) ->
  Rabs (Integral f a b - v * (b - a)) <= Rabs (b - a) * e.
Proof.
  intros I B. apply (norm_RInt_le_const_abs (fun x => f x - v) a b); [exact B|].
  rewrite Rmult_comm. exact (is_RInt_minus f _ a b _ _ (integrates_itself I) (is_RInt_const a b v)).
Qed.

Section Moving.
Context {T : Type} {F : motion T}.

Lemma in_a_box {a P} : eventually (beside F a) P ->
  exists d, 0 < d /\ eventually F (fun u => forall x, a - d < x < a + d -> P (u, x)).
Proof.
  intros [Q S HQ [d D] H]. exists d. split; [apply cond_pos|]. apply (whence _ HQ).
  intros u U x X. apply H, D; auto. change (Rabs (x - a) < d). split_Rabs; lra.
Qed.

(** A closed range is compact: what holds beside each of its points holds beside all at once. *)
Lemma in_a_tube {a b P} : (forall x, between a b x -> eventually (beside F x) P) ->
  eventually F (fun u => forall x, between a b x -> P (u, x)).
Proof.
  unfold between. generalize (Rminmax a b). generalize (Rmin a b) (Rmax a b). clear a b.
  intros a b L H.
  set (reach y := y <= b /\ eventually F (fun u => forall x, a <= x <= y -> P (u, x))).
  assert (reach a) as A.
  { split; auto. destruct (in_a_box (H a ltac:(lra))) as [d [D E]].
    apply (whence _ E). intros u U x X. apply U. lra. }
  destruct (completeness reach) as [m [Up Least]]; [exists b; now intros y []|now exists a|].
  assert (a <= m <= b) as M by (split; [now apply Up|apply Least; now intros y []]).
  destruct (in_a_box (H m M)) as [d [D E]].
  assert (exists y, reach y /\ m - d < y) as [y [[_ Y] Z]].
  { apply Classical_Prop.NNPP. intros N. enough (m <= m - d) by lra.
    apply Least. intros y Y. apply Rnot_lt_le. intros Z. apply N. now exists y. }
  assert (reach (Rmin b (m + d / 2))) as B.
  { split; [apply Rmin_l|]. apply (whence _ (both Y E)). intros u [U V] x X.
    destruct (Rle_dec x y); [apply U|apply V]; ranges. }
  pose proof (Up _ B). replace (Rmin b (m + d / 2)) with b in B by ranges. apply B.
Qed.

Variable f : T -> R -> R.
Definition continuous_beside a := eventually (beside F a) (on_pairs (fun u x => continuous (f u) x)).

Lemma end_piece {h} {c v : R} e : 0 < e ->
  tends F h c -> tends (beside F c) (on_pairs f) v -> continuous_beside c ->
  eventually F (fun u => integrable (f u) c (h u) /\
    Rabs (Integral (f u) c (h u) - v * (h u - c)) <= Rabs (h u - c) * e).
Proof.
  intros E H L C. destruct (in_a_box (both C (tends_close e L E))) as [d [D B]].
  apply (whence _ (both B (tends_close d H D))). intros u [U N%Rabs_def2].
  assert (integrable (f u) c (h u)) as I by (apply continuous_integrable; intros x X; apply U; ranges).
  split; auto. apply integral_near_constant; auto. intros x X. left. apply U. ranges.
Qed.

Lemma three_pieces {low high} {a b : R} {g : R -> R} : tends F low a -> tends F high b ->
  (forall x, between a b x -> tends (beside F x) (on_pairs f) (g x) /\ continuous_beside x) ->
  eventually F (fun u => integrable (f u) a b /\ Integral (f u) (low u) (high u) =
    - Integral (f u) a (low u) + Integral (f u) a b + Integral (f u) b (high u)).
Proof.
  intros A B H. destruct (H a ltac:(ranges)) as [La Ca], (H b ltac:(ranges)) as [Lb Cb].
  apply (whence _ (both (in_a_tube (fun x X => proj2 (H x X)))
    (both (end_piece 1 Rlt_0_1 A La Ca) (end_piece 1 Rlt_0_1 B Lb Cb)))).
  intros u [C%continuous_integrable [[I _] [J _]]]. split; [exact C|]. apply integral_is.
  exact (integrates_on (integrates_on (integrates_back (integrates_itself I)) (integrates_itself C))
    (integrates_itself J)).
Qed.

Lemma tends_Integral {low high} {a b : R} (g : R -> R) :
  tends F low a -> tends F high b -> continuous_on g a b ->
  (forall x, between a b x -> tends (beside F x) (on_pairs f) (g x) /\ continuous_beside x) ->
  tends F (fun u => Integral (f u) (low u) (high u)) (Integral g a b).
Proof.
  intros A B G H. pose proof (three_pieces A B H) as Split.
  assert (forall h (c : R), tends F h c -> between a b c ->
    tends F (fun u => Integral (f u) c (h u)) 0) as End.
  { intros h c L [Lc Cc]%H. apply close_tends. intros e E.
    pose proof (Rabs_pos (g c)). assert (0 < e / (Rabs (g c) + 1)) as D by (apply Rdiv_lt_0_compat; lra).
    apply (whence _ (both (end_piece 1 Rlt_0_1 L Lc Cc) (tends_close _ L D))).
    intros u [[_ U] V%Rlt_div_r]; [|lra]. rewrite Rminus_0_r.
    pose proof (Rabs_triang_inv (Integral (f u) c (h u)) (g c * (h u - c))) as K.
    rewrite Rabs_mult in K. lra. }
  assert (tends F (fun u => Integral (f u) a b) (Integral g a b)) as Middle.
  { apply close_tends. intros e E. pose proof (Rabs_pos (b - a)).
    set (d := e / (Rabs (b - a) + 1)). assert (0 < d) as D by (apply Rdiv_lt_0_compat; lra).
    pose proof (in_a_tube (fun x X => tends_close d (tends_value (tends_add (proj1 (H x X))
      (tends_mul (tends_const _ (-1)) (tends_apply g (tends_second F x) (G x X))))
      (ltac:(ring) : g x + -1 * g x = 0)) D)) as Close.
    apply (whence _ (both Split Close)). intros u [[I _] U].
    pose proof (integrates_add (integrates_itself I)
      (integrates_scale (-1) (integrates_itself (continuous_integrable G)))) as J.
    pose proof (integral_near_constant 0 d (ex_intro _ _ J) (fun x X => Rlt_le _ _ (U x X))) as K.
    cbv beta in J, K. rewrite (integral_is J) in K. assert (d * (Rabs (b - a) + 1) = e) by (unfold d; field; lra).
    revert K. generalize dependent (Rabs (b - a)). intros. split_Rabs; lra. }
  refine (tends_ext _ (whence _ Split (fun u U => proj2 U)) (tends_value
    (tends_add (tends_add (tends_opp (End _ _ A _)) Middle) (End _ _ B _)) _)); [ranges|ranges|ring].
Qed.
End Moving.
