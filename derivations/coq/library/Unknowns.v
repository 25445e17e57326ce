(** Differentiable unknowns, of one argument or of two. *)

From Coq Require Import FunctionalExtensionality.
From Pseudostable Require Export Differentiation.

Lemma smooth_derives {n f} : smooth (S n) f -> forall x, derives f x (Derive f x).
Proof. intros [H _] x. apply derives_itself, H. Qed.
Lemma smooth_Derive {n f} : smooth (S n) f -> smooth n (Derive f). Proof. apply proj2. Qed.
Lemma smooth_continuous {n f} : smooth n f -> continuous_everywhere f.
Proof. destruct n; [easy|]. intros H x. exact (derives_continuous (smooth_derives H x)). Qed.
Lemma smooth_less {n} : forall {f}, smooth (S n) f -> smooth n f.
Proof. induction n; intros f H; [exact (smooth_continuous H)|]. destruct H. split; auto. Qed.
Lemma smooth_by n f d : (forall x, derives f x (d x)) -> smooth n d -> smooth (S n) f.
Proof.
  intros D H. split; [intros x; exact (derives_differentiable (D x))|].
  replace (Derive f) with d; auto. extensionality x. symmetry. apply derivative_is, D.
Qed.

Lemma smooth_partial_1 {n f} : smooth_2 (S n) f -> smooth_2 n (partial_1 f). Proof. now intros []. Qed.
Lemma smooth_partial_2 {n f} : smooth_2 (S n) f -> smooth_2 n (partial_2 f). Proof. now intros []. Qed.
Lemma smooth_2_continuous {n f} : smooth_2 n f -> jointly_continuous f.
Proof. destruct n; now intros []. Qed.
Lemma smooth_2_less {n} : forall {f}, smooth_2 (S n) f -> smooth_2 n f.
Proof. induction n; intros f [C [D [A B]]]; [easy|]. exact (conj C (conj D (conj (IHn _ A) (IHn _ B)))). Qed.
Lemma by_pairs f : (forall x y, tends (beside (around x) y) (on_pairs f) (f x y)) -> jointly_continuous f.
Proof.
  intros H x y P [Q S [d Hd] [e He] HP]%H. exists (mkposreal _ (Rmin_stable_in_posreal d e)).
  intros [u b] [U V]. apply HP; [apply Hd|apply He]; eapply ball_le; eauto; [apply Rmin_l|apply Rmin_r].
Qed.
Lemma smooth_2_by n f d e : jointly_continuous f ->
  (forall x y, derives (fun u => f u y) x (d x y) /\ derives (f x) y (e x y)) ->
  smooth_2 n d -> smooth_2 n e -> smooth_2 (S n) f.
Proof.
  intros C D A B. split; [exact C|]. split; [|split].
  - intros x y. destruct (D x y) as [P Q]. exact (conj (derives_differentiable P) (derives_differentiable Q)).
  - replace (partial_1 f) with d; auto. extensionality x. extensionality y. exact (eq_sym (derivative_is (proj1 (D x y)))).
  - replace (partial_2 f) with e; auto. extensionality x. extensionality y. exact (eq_sym (derivative_is (proj2 (D x y)))).
Qed.

Lemma tends_apply_2 {T} {F : motion T} {f g} {v w : R} h :
  tends F f v -> tends F g w -> jointly_continuous h -> tends F (fun u => h (f u) (g u)) (h v w).
Proof.
  intros A B C P [e E]%C. unfold filtermap.
  apply (whence _ (both (tends_close e A (cond_pos e)) (tends_close e B (cond_pos e)))).
  intros u U. exact (E (f u, g u) U).
Qed.

Lemma derives_chain_2 {n f g h x d e} : derives f x d -> derives g x e -> smooth_2 (S n) h ->
  derives (fun u => h (f u) (g u)) x (partial_1 h (f x) (g x) * d + partial_2 h (f x) (g x) * e).
Proof.
  intros A%is_derive_Reals B%is_derive_Reals [_ [D [C%smooth_2_continuous _]]].
  apply is_derive_Reals, derivable_pt_lim_comp_2d; auto. apply filterdiff_differentiable_pt_lim.
  eapply filterdiff_ext_lin; [apply (is_derive_filterdiff h (f x) (g x) (partial_1 h))|].
  - apply filter_forall. intros z. exact (derives_itself (proj1 (D (fst z) (snd z)))).
  - apply (derives_itself (proj2 (D _ _))).
  - apply C.
  - intros z. unfold partial_2, plus, scal. simpl. unfold mult. simpl. ring.
Qed.
